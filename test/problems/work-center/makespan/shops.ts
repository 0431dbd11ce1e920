/**
 * A small shop whose stretches hold only a few jobs, so that the bounds are often tight. Each feature is there by the
 * given chance. Shifts, breaks, fixed maintenance and speeds, which bin packing holds exactly, do not depend on it.
 */
export function crampedShop(random, chance) {
  const int = (low, high) => random.between(low, high);
  const maybe = (fields, odds = chance) => (random.next() < odds ? fields : {});
  const span = (length, every) => {
    const start = int(0, every - length);
    return { start, end: start + length, every };
  };
  const [hasFamilies, hasReleases, hasLimits, isMixed] = [0, 1, 2, 3].map(() => random.next() < chance);
  const hasSpeeds = random.next() < 0.4;
  const machines = Array.from({ length: int(1, 3) }, (_, index) => ({
    id: `M${index}`,
    ...maybe({ speed: 0.5 }, hasSpeeds ? 0.6 : 0),
    ...maybe({ availableTime: int(0, 9) }, 0.3),
    ...maybe({ shifts: [span(int(22, 28), 30)] }, 0.4),
    ...maybe({ breaks: [span(int(1, 4), 60)] }, 0.4),
    ...maybe({ maintenance: [span(int(1, 4), 60)] }, 0.4),
    ...maybe({ maintenance: [{ ...span(int(6, 30), 60), duration: int(1, 6) }] }),
    ...maybe({ serviceInterval: int(10, 20), serviceDuration: int(0, 5), initialWear: int(0, 22) }),
    ...maybe({ initialFamily: 'ab'[int(0, 1)] }),
  }));
  const jobs = Array.from({ length: int(1, 6) }, () => ({
    processingTime: int(0, 9) && int(2, hasSpeeds ? 5 : 9),
    ...maybe({ setupTime: int(0, 3) }, hasSpeeds ? chance : 0.6),
    ...maybe({ wear: int(0, 10) }),
    ...maybe({ family: 'abc'[int(0, 2)] }, hasFamilies ? 0.9 : 0),
    ...maybe({ releaseTime: 7 * int(0, 3) }, hasReleases ? 0.6 : 0),
    ...maybe({ machines: [0, 1].map(() => `M${random.below(machines.length)}`) }, hasLimits ? 0.7 : 0),
    ...maybe({ canPause: int(0, 1) === 1 }, isMixed ? 0.5 : 0),
  }));
  const listed = [0, 0.5, 1][hasFamilies ? int(0, 2) : 0];
  const pairs = [...'abc'].flatMap((from) => [...'abc'].map((to) => ({ from, to, time: int(0, from === to ? 1 : 4) })));
  const changeovers = pairs.filter(() => random.next() < listed);
  return { machines, jobs, changeovers, canPause: random.next() < 0.3, objective: 'makespan' };
}
