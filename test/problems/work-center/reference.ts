// The work center's rules on a minute-by-minute calendar, and an exhaustive search over them. It shares nothing with the
// source. It takes requests whose times and run times are whole, and whose spans have start and end.
const HORIZON = 1500;

function occurrences(spans = []) {
  return spans.flatMap(({ start, end, every = Infinity, duration }) => {
    const all = [];
    for (let shift = 0; start + shift < HORIZON; shift += every)
      all.push({ start: start + shift, end: end + shift, duration });
    return all;
  });
}

function maintenancesOf(spans, available) {
  const all = occurrences(spans).sort((a, b) => a.start - b.start || a.end - b.end);
  const fixed = [];
  for (const one of all.filter(({ duration }) => duration === undefined)) {
    const touched = fixed.find(({ end }) => one.start < end);
    if (touched) touched.end = Math.max(touched.end, one.end);
    else fixed.push(one);
  }
  const movable = all.filter(
    (one) => one.duration !== undefined && !fixed.some((f) => f.start <= one.start && one.end <= f.end),
  );
  const list = [...fixed, ...movable]
    .filter(({ end }) => end > available)
    .map(({ start, end, duration = end - start }) => ({ opens: start, duration, latest: end - duration }))
    .sort((a, b) => a.latest - b.latest || a.opens - b.opens);
  for (let i = list.length - 2; i >= 0; i--)
    list[i].latest = Math.min(list[i].latest, list[i + 1].latest - list[i].duration);
  return list.map((one) => ({ ...one, earliest: Math.min(one.latest, Math.max(one.opens, available)) }));
}

export function machinesOf(request) {
  return (request.machines ?? [{}]).flatMap((given, index) => {
    const { quantity = 1, availableTime = 0, speed = 1, initialWear = 0 } = given;
    const shifts = given.shifts ?? request.shifts;
    /** Whether the minute that starts at each time is open. */
    const open = new Uint8Array(HORIZON).fill(shifts ? 0 : 1);
    for (const { start, end } of occurrences(shifts)) open.fill(1, start, end);
    for (const { start, end } of occurrences([...(request.breaks ?? []), ...(given.breaks ?? [])]))
      open.fill(0, start, end);
    open.fill(0, 0, availableTime);
    const name = String(given.id ?? index + 1);
    const machine = {
      name,
      open,
      speed,
      initialWear,
      initialFamily: given.initialFamily,
      interval: given.serviceInterval ?? request.serviceInterval ?? Infinity,
      service: given.serviceDuration ?? request.serviceDuration ?? 0,
      maintenances: maintenancesOf([...(request.maintenance ?? []), ...(given.maintenance ?? [])], availableTime),
    };
    return Array.from({ length: quantity }, (_, i) => ({ ...machine, id: quantity > 1 ? `${name}#${i + 1}` : name }));
  });
}

/** The first [start, end] for a block, minute by minute, or undefined. */
export function place({ open }, ready, length, canPause) {
  for (let start = ready; start < open.length; start++) {
    if (length === 0 && (open[start] || open[start - 1])) return [start, start];
    if (!open[start]) continue;
    let [end, done] = [start, 0];
    while (done < length && end < open.length && (canPause || open[end])) done += open[end++];
    if (done === length) return [start, end];
  }
  return undefined;
}

export function rulesOf(request) {
  const jobs = request.jobs.map((job, i) => ({
    releaseTime: 0,
    dueTime: Infinity,
    weight: 1,
    setupTime: 0,
    canPause: request.canPause ?? false,
    family: `alone ${i}`,
    ...job,
    id: String(job.id ?? i + 1),
  }));
  const objective =
    request.objective ?? (jobs.some(({ dueTime }) => dueTime < Infinity) ? 'totalTardiness' : 'makespan');
  return {
    jobs,
    machines: machinesOf(request),
    join: objective === 'makespan' ? Math.max : (a, b) => a + b,
    cost: ({ weight, dueTime }, end) =>
      ({
        makespan: end,
        totalCompletionTime: weight * end,
        totalTardiness: weight * Math.max(0, end - dueTime),
        lateJobs: end > dueTime ? weight : 0,
      })[objective],
    allows: (machine, job) => !job.machines || job.machines.includes(machine.id) || job.machines.includes(machine.name),
    wear: (machine, job) => job.wear ?? job.processingTime / machine.speed,
    setup: (family, job) =>
      request.changeovers?.findLast(({ from, to }) => from === family && to === job.family)?.time ??
      (family === job.family ? 0 : job.setupTime),
  };
}

/** The states after one block, for each number of maintenances that could usefully come before it. */
function afterBlock(machine, { time, done }, release, length, canPause) {
  const states = [];
  for (let [free, next] = [time, done]; ; next++) {
    const [, end] = place(machine, Math.max(free, release), length, canPause) ?? [];
    if (end === undefined) return states;
    const pending = machine.maintenances[next];
    if (!pending || end <= pending.latest) states.push({ time: end, done: next });
    if (!pending || end <= pending.earliest) return states;
    free = Math.max(free, pending.earliest) + pending.duration;
  }
}

/** By set of jobs, the least cost on one machine. With `sequence`, only in that order. */
function costsOn(rules, machine, sequence) {
  const { jobs, join, cost } = rules;
  const states = Array.from({ length: 2 ** jobs.length }, () => new Map());
  states[0].set('', { time: 0, done: 0, worn: machine.initialWear, family: machine.initialFamily, value: 0, count: 0 });
  return states.map((reached, set) => {
    for (const state of reached.values()) {
      const starts = [state];
      if (machine.interval < Infinity && state.worn > 0) {
        starts.push(...afterBlock(machine, state, 0, machine.service, true).map((after) => ({ ...after, worn: 0 })));
      }
      for (const [index, job] of jobs.entries()) {
        if (set & (1 << index) || !rules.allows(machine, job) || (sequence && sequence[state.count] !== job.id))
          continue;
        const length = rules.setup(state.family, job) + job.processingTime / machine.speed;
        for (const start of starts) {
          const worn = machine.interval < Infinity ? start.worn + rules.wear(machine, job) : 0;
          if (worn > machine.interval) continue;
          for (const { time, done } of afterBlock(machine, start, job.releaseTime, length, job.canPause)) {
            const [key, value] = [`${time} ${done} ${worn} ${job.family}`, join(state.value, cost(job, time))];
            const larger = states[set | (1 << index)];
            if (!(larger.get(key)?.value <= value))
              larger.set(key, { time, done, worn, family: job.family, value, count: state.count + 1 });
          }
        }
      }
    }
    return [...reached.values()].reduce((least, { value }) => Math.min(least, value), Infinity);
  });
}

/** The least value over every assignment, order, service and place of maintenance. It suits up to about seven jobs. */
export function optimumOf(request) {
  const rules = rulesOf(request);
  const tables = rules.machines.map((machine) => costsOn(rules, machine));
  const least = (machine, left) => {
    if (machine === tables.length - 1) return tables[machine][left];
    let best = Infinity;
    for (let own = 0; own <= left; own++) {
      if ((own & left) === own && tables[machine][own] < best)
        best = Math.min(best, rules.join(tables[machine][own], least(machine + 1, left ^ own)));
    }
    return best;
  };
  return least(0, 2 ** rules.jobs.length - 1);
}

/** The least value of a plan as `evaluate` takes it, over every place of services and maintenance. */
export function bestValueOf(request, plan) {
  const rules = rulesOf(request);
  return plan.reduce((value, { machine, sequence }) => {
    const set = rules.jobs.reduce((bits, { id }, i) => (sequence.includes(id) ? bits | (1 << i) : bits), 0);
    const on = rules.machines.find(({ id }) => id === machine);
    return rules.join(value, costsOn(rules, on, sequence)[set]);
  }, 0);
}
