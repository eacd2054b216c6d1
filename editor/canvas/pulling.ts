import { createContext } from 'react';
import { createStore } from 'zustand/vanilla';
import { connect, disconnect } from '../model/building.ts';
import { freshName, namesInUse } from '../model/naming.ts';
import type { Session } from '../model/session.ts';
import { type Inlet, wireRefusal } from '../model/wiring.ts';
import type { Point } from '../scene/geometry.ts';
import type { Editor } from '../shell/editor.ts';
import { followPointer } from './pointer.ts';
import type { Surface } from './surface.ts';

/** A wire must be pulled this far, in pixels, before letting go over nothing means anything. */
const LEAST_PULL = 24;

/** One end of a wire: what it reads, or where it is read. */
export type End =
  | { readonly name: string; readonly inlet?: undefined }
  | { readonly inlet: Inlet; readonly name?: undefined };

export interface Pull {
  readonly from: Point;
  readonly to: Point;
  /** Whether it would be taken where it is now, and if not, why not. */
  readonly fits?: boolean;
  readonly refusal?: string;
}

/** The drawing of a wire, from either of its ends. Ports carry `data-inlet` and `data-outlet` for it to find them by. */
export class Pulling {
  readonly store = createStore<{ pull?: Pull }>(() => ({}));
  readonly #editor: Editor;
  readonly #session: Session;
  readonly #surface: Surface;

  constructor(editor: Editor, session: Session, surface: Surface) {
    this.#editor = editor;
    this.#session = session;
    this.#surface = surface;
  }

  begin(end: End, socket: Element): void {
    const { left, top, width, height } = socket.getBoundingClientRect();
    const start = { clientX: left + width / 2, clientY: top + height / 2 };
    const fixed = this.#surface.pointAt(start);
    const refusals = new Map<string, string | undefined>();
    const move = (event: PointerEvent): void => {
      const wire = this.#wireAt(end, event);
      const key = JSON.stringify(wire ?? null);
      const { source, level } = this.#session.bench.state;
      if (wire && !refusals.has(key)) refusals.set(key, wireRefusal(source, level, ...wire));
      const loose = this.#surface.pointAt(event);
      const [from, to] = end.inlet ? [loose, fixed] : [fixed, loose];
      this.store.setState({ pull: { from, to, fits: wire && !refusals.get(key), refusal: refusals.get(key) } });
    };
    followPointer(move, (event) => {
      this.store.setState({ pull: undefined });
      if (!event || Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < LEAST_PULL) return;
      void this.#editor.attempt(() => this.#letGo(end, event));
    });
  }

  #wireAt(end: End, { clientX, clientY }: PointerEvent): [Inlet, string] | undefined {
    const under = document.elementFromPoint(clientX, clientY);
    if (!end.inlet) {
      const inlet = under?.closest<HTMLElement>('[data-inlet]')?.dataset.inlet;
      return inlet === undefined ? undefined : [JSON.parse(inlet), end.name];
    }
    const name = under?.closest<HTMLElement>('[data-outlet]')?.dataset.outlet;
    return name === undefined || name === end.inlet.id ? undefined : [end.inlet, name];
  }

  /** Over the bare canvas, a wire from an input port is cut, and one from an output starts a formula that reads it. */
  #letGo(end: End, event: PointerEvent): void {
    const wire = this.#wireAt(end, event);
    if (wire) return connect(this.#session, ...wire);
    if (!document.elementFromPoint(event.clientX, event.clientY)?.matches('.surface')) return;
    if (end.inlet) return disconnect(this.#session, end.inlet);
    const taken = namesInUse(this.#session.bench.state.level.graph);
    const query = `${freshName('x', (name) => taken.has(name))} = ${end.name}`;
    this.#editor.show({ dialog: { type: 'palette', at: this.#surface.pointAt(event), query } });
  }
}

export const PullingContext = createContext<Pulling>(undefined as never);
