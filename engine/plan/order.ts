/**
 * Orders items so that each follows all that it reads, and groups those that read one another in a cycle.
 * This is Tarjan's algorithm with a stack of its own, so that a chain of any length fits.
 */
export function topologicalGroups(reads: readonly (readonly number[])[]): number[][] {
  const DONE = 2 ** 31 - 1;
  const reached = new Int32Array(reads.length);
  const lowest = new Int32Array(reads.length);
  const nextRead = new Int32Array(reads.length);
  const groups: number[][] = [];
  const open: number[] = [];
  const trail: number[] = [];
  let clock = 0;

  const enter = (item: number): void => {
    reached[item] = lowest[item] = ++clock;
    open.push(item);
    trail.push(item);
  };

  for (let root = 0; root < reads.length; root++) {
    if (reached[root] === 0) enter(root);
    while (trail.length > 0) {
      const item = trail.at(-1)!;
      if (nextRead[item] < reads[item].length) {
        const other = reads[item][nextRead[item]++];
        if (reached[other] === 0) enter(other);
        else lowest[item] = Math.min(lowest[item], reached[other]);
        continue;
      }
      trail.pop();
      const caller = trail.at(-1);
      if (caller !== undefined) lowest[caller] = Math.min(lowest[caller], lowest[item]);
      if (lowest[item] === reached[item]) {
        const group = open.splice(open.lastIndexOf(item));
        for (const member of group) reached[member] = DONE;
        groups.push(group);
      }
    }
  }
  return groups;
}

/** A shortest way from an item back to itself within its group, by breadth-first search. */
export function cycleThrough(
  start: number,
  group: ReadonlySet<number>,
  reads: readonly (readonly number[])[],
): number[] {
  const cameFrom = new Map<number, number>();
  const queue = [start];
  for (const item of queue) {
    if (reads[item].includes(start)) {
      const way = [start];
      for (let at: number | undefined = item; at !== undefined; at = cameFrom.get(at)) way.push(at);
      return way.toReversed();
    }
    for (const other of reads[item]) {
      if (!group.has(other) || cameFrom.has(other)) continue;
      cameFrom.set(other, item);
      queue.push(other);
    }
  }
  return [];
}
