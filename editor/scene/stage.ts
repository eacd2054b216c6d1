import { createStore } from 'zustand/vanilla';
import type { Edit } from '../../index.ts';
import type { Computer, Values } from '../compute/computer.ts';
import type { Reading } from '../compute/reading.ts';
import { sameData } from '../model/data.ts';
import { levelAt } from '../model/level.ts';
import { partsOf } from '../model/parts.ts';
import type { Workbench } from '../model/workbench.ts';
import { arrange } from './arrange.ts';
import { boundsOf, type Box, clearOf, type Point, separated, type Size } from './geometry.ts';
import { GAP, type Layering } from './layers.ts';
import { type Measure, nodeScene } from './node-scene.ts';
import { overviewScene } from './overview.ts';
import type { Card, Scene } from './scene.ts';

export interface Staged extends Scene {
  /** Names the place that is shown. It is empty until the first one is laid out. */
  readonly place: string;
  readonly boxes: readonly Box[];
  /** Counts the automatic layouts, after each of which the canvas shows the whole. */
  readonly arranged: number;
}

export interface StageServices {
  readonly measure: Measure;
  readonly layering: Layering;
  /** The room that there is for a layout. */
  window(): Size;
}

const apartFromNode = (card: Card): object => ({ ...card, node: undefined });
/** All of a reading that a scene is built from. */
const layoutKeyOf = ({ state, value, type, check, figure, ports }: Reading): string =>
  `${state} ${value === null} ${type?.base} ${type?.rank} ${check?.ok} ${figure === undefined} ${ports}`;
const nodeOf = (card: Card): unknown => 'node' in card && card.node;

/** What is on the canvas, and where. A position comes from the document, or else from the automatic layout. */
export class Stage {
  readonly store = createStore<Staged>(() => ({
    place: '',
    cards: [],
    wires: [],
    boxes: [],
    overview: false,
    arranged: 0,
  }));
  readonly #bench: Workbench;
  readonly #computer: Computer;
  readonly #services: StageServices;
  /** By place: the positions that the document does not hold. */
  readonly #unsaved = new Map<string, Map<string, Point>>();
  #arranging: string | undefined;
  #window: Size;

  constructor(bench: Workbench, computer: Computer, services: StageServices) {
    this.#bench = bench;
    this.#computer = computer;
    this.#services = services;
    this.#window = services.window();
  }

  get positions(): Map<string, Point> {
    return new Map(this.store.getState().boxes.map(({ id, x, y }) => [id, [x, y]]));
  }

  /** Whether it shows the place where the user is, and not still the last one. */
  get isCurrent(): boolean {
    return this.store.getState().place === this.#place();
  }

  /** Takes up new values. Numbers alone change no card: each is drawn in its place by itself. */
  follow({ readings, state }: Values, old: Values): void {
    const isAlike = (now: Reading): boolean => {
      const was = old.readings.get(now.path);
      return was === now || (was !== undefined && layoutKeyOf(was) === layoutKeyOf(now));
    };
    const stands = this.isCurrent && readings.size === old.readings.size && [...readings.values()].every(isAlike);
    if (state !== old.state || (readings !== old.readings && !stands)) this.refresh();
  }

  refresh(arrangedAnew = false): void {
    const old = this.store.getState();
    const { job, state } = this.#computer.store.getState();
    const place = this.#place();
    // The cards' ports come with the values, and a layout without them would have to be done again.
    const awaitsValues = state === 'ready' && job?.within !== this.#bench.state.level.path.join('.');
    if ((place !== old.place && awaitsValues && !this.#showsParts()) || place === this.#arranging) return;
    const scene = this.#scene();
    const known = scene.cards.flatMap((card) => {
      const { id, width, height } = card;
      const [x, y] = 'at' in card ? card.at : (this.#positionOf(id) ?? []);
      return x === undefined ? [] : [{ id, width, height, x, y: y! }];
    });
    if (known.length === 0 && scene.cards.length > 0) return void this.#arrange(scene);
    const boxes = separated(this.#withNewcomers(scene, known));
    const before = new Map(old.cards.map((card) => [card.id, card]));
    const cards = scene.cards.map((card) => {
      const was = before.get(card.id);
      return was && nodeOf(was) === nodeOf(card) && sameData(apartFromNode(was), apartFromNode(card)) ? was : card;
    });
    const next = {
      place,
      overview: scene.overview,
      arranged: old.arranged + Number(arrangedAnew),
      cards: cards.length === old.cards.length && cards.every((card, k) => card === old.cards[k]) ? old.cards : cards,
      wires: sameData(scene.wires, old.wires) ? old.wires : scene.wires,
      boxes: sameData(boxes, old.boxes) ? old.boxes : boxes,
    };
    if (Object.entries(next).some(([key, value]) => old[key as keyof Staged] !== value)) this.store.setState(next);
  }

  /** The parts of a graph follow the size of the window. Nodes stay where they are. */
  resize(): void {
    const window = this.#services.window();
    if (sameData(window, this.#window)) return;
    this.#window = window;
    if (this.#showsParts()) this.refresh(true);
  }

  /** The edit that keeps the cards where they are, but for some that are moved: without it a reload would lay them out anew. */
  holdingEdits(moved: ReadonlyMap<string, Point> = new Map()): Edit[] {
    const { level } = this.#bench.state;
    const standing = this.isCurrent && !this.#showsParts() ? this.positions : [];
    const whole = [...standing, ...moved].map(([id, [x, y]]) => [id, [Math.round(x), Math.round(y)]]);
    const layout = { ...level.graph.layout, ...Object.fromEntries(whole) };
    return whole.length === 0 ? [] : [{ type: 'describe', fields: { layout } }];
  }

  /** A point, or the first below it, at which something of this size covers no card. */
  freeSpot([x, y]: Point, { width, height }: Size): Point {
    const box = clearOf(this.#showsParts() ? [] : this.store.getState().boxes, { id: '', x, y, width, height });
    return [Math.round(box.x), Math.round(box.y)];
  }

  move(moved: ReadonlyMap<string, Point>): void {
    if (this.#bench.state.level.editable) return this.#bench.applyHere(this.holdingEdits(moved));
    for (const [id, point] of moved) this.#unsavedHere().set(id, point);
    this.refresh();
  }

  /** Lets a node that is about to be renamed stay where it is. */
  alias(id: string, to: string): void {
    const point = this.#unsavedHere().get(id);
    if (point) this.#unsavedHere().set(to, point);
  }

  /** Gives the canvas back to the automatic layout. */
  async tidy(): Promise<void> {
    if (this.#showsParts()) return this.refresh(true);
    const { layout = {} } = this.#bench.state.level.graph;
    const kept = Object.entries(layout).filter(([id]) => !this.positions.has(id));
    const arranging = this.#arrange(this.#scene());
    if (this.#bench.state.level.editable && kept.length < Object.keys(layout).length)
      this.#bench.applyHere([
        { type: 'describe', fields: { layout: kept.length > 0 ? Object.fromEntries(kept) : undefined } },
      ]);
    await arranging;
  }

  #showsParts(): boolean {
    const { level, part } = this.#bench.state;
    return !part && partsOf(level.graph).length > 0;
  }

  #place(): string {
    const { level, part } = this.#bench.state;
    return `${level.path.join('.')}/${this.#showsParts() ? '§' : (part?.key ?? '')}`;
  }

  #scene(): Scene {
    const { level, part } = this.#bench.state;
    const { readings } = this.#computer.store.getState();
    if (this.#showsParts())
      return overviewScene(levelAt(this.#bench.state.outline, level.path), readings, this.#window);
    return nodeScene(level, part?.nodes ?? level.graph.nodes, readings, this.#services.measure);
  }

  #unsavedHere(): Map<string, Point> {
    const place = this.#place();
    if (!this.#unsaved.has(place)) this.#unsaved.set(place, new Map());
    return this.#unsaved.get(place)!;
  }

  #positionOf(id: string): Point | undefined {
    const { layout = {} } = this.#bench.state.level.graph;
    const saved = Object.hasOwn(layout, id) ? layout[id] : undefined;
    const unsaved = this.#unsavedHere().get(id);
    return this.#bench.state.level.editable ? (saved ?? unsaved) : (unsaved ?? saved);
  }

  /** A card that has no position yet goes to the right of those that it reads, or below all the others. */
  #withNewcomers({ cards, wires }: Scene, known: readonly Box[]): Box[] {
    const boxes = [...known];
    for (const { id, width, height } of cards.filter((card) => !known.some((box) => box.id === card.id))) {
      const sources = boxes.filter((box) => wires.some(({ from, to }) => from === box.id && to === id));
      const near = boundsOf(sources.length > 0 ? sources : boxes);
      const [x, y] = sources.length > 0 ? [near.x + near.width + GAP.column, near.y] : [near.x, near.y + near.height];
      const box = clearOf(boxes, { id, width, height, x, y }, GAP.card);
      boxes.push(box);
      this.#unsavedHere().set(id, [box.x, box.y]);
    }
    return boxes;
  }

  async #arrange(scene: Scene): Promise<void> {
    const place = (this.#arranging = this.#place());
    const boxes = await arrange(scene, this.#window, this.#services.layering);
    this.#unsaved.set(place, new Map(boxes.map(({ id, x, y }) => [id, [x, y]])));
    if (this.#arranging === place) this.#arranging = undefined;
    this.refresh(place === this.#place());
  }
}
