// Shops whose calendars and rules get in each other's way. Unlike those of `randomShop`, some have no schedule.

/** In whole minutes, with several spans of each kind that overlap, nest, touch, have no length or outlast their period. */
export function awkwardShop(random, { jobs = [1, 5], machines = [1, 3], objectives }) {
  const int = (low, high) => random.between(low, high);
  const pick = (choices) => choices[random.below(choices.length)];
  const some = (most, make) => Array.from({ length: int(1, most) }, make);
  const density = pick([0.25, 0.5, 0.75]);
  const maybe = (make) => (random.next() < density ? make() : {});
  // Coarse edges make spans touch and tie.
  const coarse = pick([1, 1, 5]);
  const span = (first, length, every) => {
    const start = coarse * int(0, Math.floor(first / coarse));
    return { start, end: start + coarse * Math.ceil(length / coarse), ...(every && { every }) };
  };
  const period = () => pick([20, 30, 40, 60]);
  const maintenance = () => {
    if (random.next() < 0.35) return span(50, int(0, 9), pick([period(), undefined, undefined]));
    const window = span(40, pick([int(0, 12), int(8, 40), int(30, 120)]), pick([period(), undefined]));
    return { ...window, duration: Math.min(window.end - window.start, int(0, 9)) };
  };
  const family = () => pick(count > 6 ? 'uvwxyz' : 'xyz');
  const count = int(...jobs);
  const kinds = Array.from({ length: int(...machines) }, (_, i) => ({
    id: `M${i + 1}`,
    ...(random.next() < 0.2 && { speed: pick([2, 0.5]) }),
    ...(random.next() < 0.15 && { quantity: 2 }),
    ...maybe(() => ({ availableTime: int(0, 25) })),
    ...maybe(() => ({ shifts: some(3, (_, at) => span(25, int(5, 30), at > 0 && int(0, 1) ? undefined : period())) })),
    ...maybe(() => ({ breaks: some(2, () => span(50, int(0, 7), pick([period(), undefined]))) })),
    ...maybe(() => ({ maintenance: some(3, maintenance) })),
    ...maybe(() => ({ serviceInterval: int(6, 16), serviceDuration: int(0, 12), initialWear: int(0, 16) })),
    ...maybe(() => ({ initialFamily: family() })),
  }));
  const step = kinds.some(({ speed }) => speed === 2) ? 2 : 1;
  const [hasReleases, hasSetups, hasWear, hasEligibility] = [0, 1, 2, 3].map(() => random.next() < density);
  const pausing = pick([0, 0.5, 1]);
  return {
    objective: pick(objectives),
    machines: kinds,
    ...(random.next() < 0.2 && { maintenance: [maintenance()] }),
    ...maybe(() => ({ changeovers: some(9, () => ({ from: family(), to: family(), time: int(0, 8) })) })),
    jobs: Array.from({ length: count }, () => ({
      processingTime: step * Math.ceil(pick([int(0, 4), int(1, 8), int(1, 8), int(4, 14)]) / step),
      weight: int(0, 5),
      dueTime: int(-5, 15 + Math.ceil((10 * count) / kinds.length)),
      canPause: random.next() < pausing,
      ...(hasReleases && { releaseTime: pick([0, int(0, 40), int(0, 90)]) }),
      ...(hasSetups && { setupTime: int(0, 6) }),
      ...(random.next() < 0.8 && { family: family() }),
      ...(hasWear && { wear: int(0, 6) }),
      ...(hasEligibility && int(0, 1) && { machines: [pick(kinds).id] }),
    })),
  };
}
