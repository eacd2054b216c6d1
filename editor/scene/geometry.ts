export type Point = readonly [x: number, y: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly id: string;
  readonly x: number;
  readonly y: number;
}

/** The least room between two cards. */
const CLEARANCE = 12;

export function overlap(a: Omit<Box, 'id'>, b: Omit<Box, 'id'>, room = 0): boolean {
  return (
    a.x < b.x + b.width + room &&
    b.x < a.x + a.width + room &&
    a.y < b.y + b.height + room &&
    b.y < a.y + a.height + room
  );
}

export function boundsOf(boxes: readonly Omit<Box, 'id'>[]): Omit<Box, 'id'> {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  return { x, y, width: right - x, height: bottom - y };
}

/** A box moved down until it is clear of the others. */
export function clearOf(others: readonly Box[], box: Box, room = CLEARANCE): Box {
  const hit = others.find((other) => overlap(other, box, room - 1));
  return hit ? clearOf(others, { ...box, y: hit.y + hit.height + room }, room) : box;
}

/** Where cards overlap, as when one has grown, the lower one gives way. */
export function separated(boxes: readonly Box[]): Box[] {
  const placed: Box[] = [];
  for (const box of boxes.toSorted((a, b) => a.y - b.y)) placed.push(clearOf(placed, box));
  return placed;
}

export function curve([x1, y1]: Point, [x2, y2]: Point): string {
  const reach = Math.max(28, Math.abs(x2 - x1) / 2);
  return `M${x1} ${y1}C${x1 + reach} ${y1} ${x2 - reach} ${y2} ${x2} ${y2}`;
}

function rounded(points: readonly Point[]): string {
  const near = ([x, y]: Point, [towardsX, towardsY]: Point): string => {
    const share = Math.min(0.5, 10 / (Math.hypot(towardsX - x, towardsY - y) || 1));
    return `${x + (towardsX - x) * share} ${y + (towardsY - y) * share}`;
  };
  const corners = points
    .slice(1, -1)
    .map((corner, k) => `L${near(corner, points[k])}Q${corner.join(' ')} ${near(corner, points[k + 2])}`);
  return `M${points[0].join(' ')}${corners.join('')}L${points.at(-1)!.join(' ')}`;
}

/** A way between the cards, along the nearest free corridor. It keeps `room` from them, which differs among wires that share a corridor. */
export function detour([x1, y1]: Point, [x2, y2]: Point, boxes: readonly Box[], room: number): string {
  const crossed = (xa: number, ya: number, xb: number, yb: number, clearance = 4): Box | undefined => {
    const line = { x: Math.min(xa, xb), y: Math.min(ya, yb), width: Math.abs(xb - xa), height: Math.abs(yb - ya) };
    return boxes.find((box) => overlap(box, line, clearance));
  };
  const length = (y: number): number => Math.abs(y - y1) + Math.abs(y - y2);
  const y = boxes
    .flatMap((box) => [box.y + box.height + room, box.y - room])
    .toSorted((a, b) => length(a) - length(b))
    .find((each) => !crossed(x1 + room, each, x2 - room, each, 13))!;
  let [out, back] = [x1 + room, x2 - room];
  for (let hit; (hit = crossed(out, y1, out, y));) out = hit.x + hit.width + room;
  for (let hit; (hit = crossed(back, y, back, y2));) back = hit.x - room;
  return rounded([
    [x1, y1],
    [out, y1],
    [out, y],
    [back, y],
    [back, y2],
    [x2, y2],
  ]);
}
