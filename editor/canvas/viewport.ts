import { memoised } from '../model/memoised.ts';
import type { Session } from '../model/session.ts';
import { type Camera, framing, showing, ZOOM, zoomed } from '../scene/camera.ts';
import type { Point } from '../scene/geometry.ts';
import type { Staged } from '../scene/stage.ts';
import type { Surface } from './surface.ts';

/** By place, how it was last seen. This outlives the canvas, which goes whenever another tab is shown. */
const camerasOf = memoised((_session: Session) => new Map<string, Camera>());

/** Keeps a surface showing the stage, and its camera on what the user has asked to see. */
export class Viewport {
  readonly #session: Session;
  readonly #surface: Surface;
  readonly #subscriptions: (() => void)[];
  #found: unknown;
  /** Where the pointer is, while it is over the canvas. */
  pointer: { clientX: number; clientY: number } | undefined;

  constructor(session: Session, surface: Surface) {
    this.#session = session;
    this.#surface = surface;
    const { stage, bench } = session;
    this.#subscriptions = [
      stage.store.subscribe((staged, old) => this.#follow(staged, old)),
      bench.store.subscribe(() => this.#seek()),
      surface.store.subscribe(({ camera }, old) => {
        if (camera !== old.camera) camerasOf(session).set(stage.store.getState().place, camera);
      }),
    ];
    this.#follow(stage.store.getState());
  }

  /** Where something new is to go: under the pointer, or else near the middle. */
  get spot(): Point {
    const { x, y, k } = this.#surface.store.getState().camera;
    const { width, height } = this.#surface.size;
    return this.pointer ? this.#surface.pointAt(this.pointer) : [(width / 2 - x) / k - 104, (height / 2.5 - y) / k];
  }

  fit(): void {
    this.#surface.look(framing(this.#session.stage.store.getState().boxes, this.#surface.size, ZOOM.least));
  }

  zoom(factor: number): void {
    this.#surface.look(zoomed(this.#surface.store.getState().camera, factor, this.#surface.size));
  }

  /** Selects the nearest card in a direction, or the first card if none is selected. */
  step([dx, dy]: Point): void {
    const { bench, stage } = this.#session;
    const { boxes } = stage.store.getState();
    const from = boxes.find(({ id }) => id === bench.state.selection.at(-1));
    const cost = ({ x, y }: { x: number; y: number }): number => {
      if (!from) return x + y;
      const [along, across] = [(x - from.x) * dx + (y - from.y) * dy, (x - from.x) * dy + (y - from.y) * dx];
      return along > 0 ? along + 3 * Math.abs(across) : Infinity;
    };
    const [next] = boxes.filter((box) => cost(box) < Infinity).toSorted((a, b) => cost(a) - cost(b));
    if (!next) return;
    bench.select([next.id]);
    this.#surface.look(showing(next, this.#surface.store.getState().camera, this.#surface.size));
  }

  close(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }

  #follow({ place, boxes, arranged, overview }: Staged, old?: Staged): void {
    if (place === '') return;
    if (boxes !== old?.boxes) this.#surface.show(boxes);
    const cameras = camerasOf(this.#session);
    const isArranged = old !== undefined && arranged !== old.arranged;
    // An overview is made to fit the window, which may have changed since it was last seen.
    if (isArranged || !cameras.has(place) || (overview && place !== old?.place))
      cameras.set(place, framing(boxes, this.#surface.size, ZOOM.legible));
    if (isArranged || place !== old?.place) this.#surface.look(cameras.get(place)!);
    this.#seek();
  }

  #seek(): void {
    const { stage, bench } = this.#session;
    const { sought, selection } = bench.state;
    const { place, boxes } = stage.store.getState();
    const box =
      sought !== this.#found &&
      stage.isCurrent &&
      selection.includes(sought!.id) &&
      boxes.find(({ id }) => id === sought!.id);
    if (!box) return;
    this.#found = sought;
    this.#surface.look(showing(box, camerasOf(this.#session).get(place)!, this.#surface.size));
  }
}
