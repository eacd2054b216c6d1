import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { type BaseSchemes, NodeEditor } from 'rete';
import { type Area2D, AreaPlugin, Drag } from 'rete-area-plugin';
import { ReactPlugin } from 'rete-react-plugin';
import { createStore } from 'zustand/vanilla';
import { allowedZoom, type Camera } from '../scene/camera.ts';
import type { Box, Point, Size } from '../scene/geometry.ts';

/** A press that moves less than this is a click. */
const SLACK = 4;

export interface SurfaceEvents {
  render(id: string): ReactElement;
  /** The cards that move with one that is dragged, that one among them. */
  companions(id: string): readonly string[];
  moved(positions: ReadonlyMap<string, Point>): void;
}

export interface Shown {
  readonly camera: Camera;
  readonly size: Size;
  /** Where the cards are at this moment, also in the middle of a drag. */
  readonly boxes: readonly Box[];
}

/** Rete's part: it mounts the cards, and pans, zooms and drags. It is told what to show, and keeps no graph of its own. */
export class Surface {
  readonly store = createStore<Shown>(() => ({
    camera: { x: 0, y: 0, k: 1 },
    size: { width: 0, height: 0 },
    boxes: [],
  }));
  readonly #editor = new NodeEditor<BaseSchemes>();
  readonly #area: AreaPlugin<BaseSchemes>;
  readonly #events: SurfaceEvents;
  #drag: { readonly id: string; readonly from: readonly Box[]; started: boolean } | undefined;
  #work: Promise<unknown> = Promise.resolve();

  constructor(container: HTMLElement, events: SurfaceEvents) {
    this.#events = events;
    this.#area = new AreaPlugin<BaseSchemes>(container);
    // The middle button pans too, and does so over cards.
    this.#area.area.setDragHandler(new Drag({ down: ({ button }) => button <= 1, move: () => true }));
    const react = new ReactPlugin<BaseSchemes, Area2D<BaseSchemes>>({ createRoot });
    react.addPreset<Area2D<BaseSchemes>>({
      render: ({ data }) => (data.type === 'node' ? events.render(data.payload.id) : undefined),
    });
    this.#area.addPipe((signal) => (this.#allows(signal as Area2D<BaseSchemes>) ? signal : undefined));
    this.#editor.use(this.#area);
    this.#area.use(react);
  }

  /** The element that pans and zooms. */
  get plane(): HTMLElement {
    return this.#area.area.content.holder;
  }

  get size(): Size {
    return { width: this.#area.container.clientWidth, height: this.#area.container.clientHeight };
  }

  /** The point of the plane that is under a point of the window. */
  pointAt({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const { left, top } = this.plane.getBoundingClientRect();
    const { k } = this.#area.area.transform;
    return [(clientX - left) / k, (clientY - top) / k];
  }

  show(boxes: readonly Box[]): void {
    this.store.setState({ boxes });
    this.#queue(async () => {
      const wanted = new Set(boxes.map(({ id }) => id));
      await Promise.all(this.#editor.getNodes().map(({ id }) => wanted.has(id) || this.#editor.removeNode(id)));
      await Promise.all(
        boxes.map(async ({ id, x, y }) => {
          if (!this.#editor.getNode(id)) await this.#editor.addNode({ id });
          await this.#area.translate(id, { x, y });
        }),
      );
    });
  }

  look({ x, y, k }: Camera): void {
    this.#queue(async () => {
      await this.#area.area.zoom(k);
      await this.#area.area.translate(x, y);
    });
  }

  destroy(): void {
    this.#queue(async () => this.#area.destroy());
  }

  /** Every step of rete is asynchronous, and two of ours must not interleave. */
  #queue(step: () => Promise<void>): void {
    this.#work = this.#work.then(step).catch(reportError);
  }

  #allows(signal: Area2D<BaseSchemes>): boolean {
    if (signal.type === 'zoom') {
      signal.data.zoom = allowedZoom(signal.data.zoom);
      return signal.data.source !== 'dblclick';
    }
    if (signal.type === 'zoomed' || signal.type === 'translated')
      this.store.setState({ camera: { ...this.#area.area.transform } });
    if (signal.type === 'nodepicked')
      this.#drag = { id: signal.data.id, from: this.store.getState().boxes, started: false };
    if (signal.type === 'nodetranslate' && signal.data.id === this.#drag?.id) return this.#dragTo(signal.data.position);
    if (signal.type === 'nodedragged') this.#drop();
    return true;
  }

  #dragTo({ x, y }: { x: number; y: number }): boolean {
    const drag = this.#drag!;
    const start = drag.from.find(({ id }) => id === drag.id)!;
    const [dx, dy] = [x - start.x, y - start.y];
    drag.started ||= Math.hypot(dx, dy) * this.#area.area.transform.k > SLACK;
    if (!drag.started) return false;
    const moving = this.#events.companions(drag.id);
    const boxes = drag.from.map((box) => (moving.includes(box.id) ? { ...box, x: box.x + dx, y: box.y + dy } : box));
    for (const box of boxes) if (box.id !== drag.id && moving.includes(box.id)) void this.#area.translate(box.id, box);
    this.store.setState({ boxes });
    return true;
  }

  #drop(): void {
    const drag = this.#drag;
    this.#drag = undefined;
    if (!drag?.started) return;
    const moved = this.store.getState().boxes.filter((box) => !drag.from.includes(box));
    this.#events.moved(new Map(moved.map(({ id, x, y }) => [id, [x, y]])));
  }
}
