export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Milliseconds that one call takes. */
export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/**
 * The median milliseconds per call of each rival. They take turns, so that a change in the machine's speed meets them all.
 * Each call gets a number that no earlier one had, to make its input from.
 */
export function race(rivals, { rounds = 9, roundMs = 60, warmUpMs = 600 } = {}) {
  let count = 0;
  const batch = (work, calls) =>
    timed(() => {
      for (let call = 0; call < calls; call++) work(++count);
    }) / calls;
  const sizes = rivals.map((work) => {
    let calls = 1;
    for (const end = performance.now() + warmUpMs; performance.now() < end;) {
      calls = Math.max(1, Math.min(4 * calls, Math.round(roundMs / batch(work, calls))));
    }
    return calls;
  });
  const times = Array.from({ length: rounds }, () => rivals.map((work, k) => batch(work, sizes[k])));
  return rivals.map((_, k) => median(times.map((round) => round[k])));
}

export const figure = (value) => String(Number(value.toPrecision(3)));

/** Prints a measured figure beside its target, which is `{atMost}` or `{atLeast}`; a miss sets the exit status. */
export function report(what, value, unit, { atMost, atLeast } = {}, detail = '') {
  const target = atMost === undefined ? (atLeast === undefined ? '' : `at least ${atLeast}`) : `at most ${atMost}`;
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  if (!met) process.exitCode = 1;
  const verdict = target && `${met ? 'met' : 'MISSED'}: ${target}`;
  console.log(
    `  ${what.padEnd(62)} ${`${figure(value)} ${unit}`.padEnd(12)} ${verdict.padEnd(20)} ${detail}`.trimEnd(),
  );
}
