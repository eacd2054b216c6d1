import { clamp } from '../../engine/numerics/vectors.ts';
import { boundsOf, type Box, overlap, type Size } from './geometry.ts';

/** A point `p` of the plane is at `p*k + (x, y)` in the window. */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

/** Below `legible`, a card's small print cannot be read. */
export const ZOOM = { least: 0.15, legible: 0.72, most: 2 } as const;
export const MARGIN = 28;
const EDGE = 12;

export const allowedZoom = (k: number): number => clamp(k, ZOOM.least, ZOOM.most);

/** Shows all the cards. If that takes less zoom than `least`, it shows their start. */
export function framing(boxes: readonly Box[], window: Size, least: number): Camera {
  const { x, y, width, height } = boundsOf(boxes);
  const k = Math.max(least, Math.min(1, (window.width - 2 * MARGIN) / width, (window.height - 2 * MARGIN) / height));
  return {
    k,
    x: Math.round(Math.max(MARGIN, (window.width - width * k) / 2) - x * k),
    y: Math.round(Math.max(MARGIN, (window.height - height * k) / 2) - y * k),
  };
}

/** Pans just enough to show all of a card that is partly in sight. Any other card it puts in the middle. */
export function showing(box: Box, camera: Camera, window: Size): Camera {
  const k = Math.max(camera.k, ZOOM.legible);
  const seen = { x: box.x * k + camera.x, y: box.y * k + camera.y, width: box.width * k, height: box.height * k };
  const isNear = k === camera.k && overlap(seen, { x: 0, y: 0, ...window });
  const shift = (start: number, length: number, room: number): number => {
    const wanted = isNear ? Math.min(start, room - length - EDGE) : (room - length) / 2;
    return Math.max(EDGE, wanted) - start;
  };
  return {
    k,
    x: camera.x + shift(seen.x, seen.width, window.width),
    y: camera.y + shift(seen.y, seen.height, window.height),
  };
}

/** Zooms about the middle of the window. */
export function zoomed({ x, y, k }: Camera, factor: number, { width, height }: Size): Camera {
  const by = allowedZoom(k * factor) / k;
  return { k: k * by, x: width / 2 + (x - width / 2) * by, y: height / 2 + (y - height / 2) * by };
}
