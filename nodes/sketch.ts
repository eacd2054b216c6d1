import { defineNode, type Figure, type PlanContext } from '../engine/define-node.ts';
import type { FieldValues, Text } from '../engine/document/fields.ts';
import type { Path } from '../engine/document/schema.ts';
import { NomographError } from '../engine/errors.ts';
import type { Cell } from '../engine/formula/term.ts';
import type { Reader } from '../engine/plan/steps.ts';
import { readUnit } from '../engine/units/read-unit.ts';
import { toValue, type Value } from '../engine/values/show.ts';
import { BOOLEAN, describeType, type Raw, unitOfType } from '../engine/values/type.ts';
import { sketchFields } from './parts/sketch-fields.ts';

type Sketch = FieldValues<typeof sketchFields>;
type Look = Pick<Sketch['shapes'][number], 'style' | 'fill'>;
type Dimension = NonNullable<Sketch['dimensions']>[number];
type Coordinate = 'x1' | 'y1' | 'x2' | 'y2';

export type Outline =
  | { readonly x: readonly number[]; readonly y: readonly number[]; readonly closed: boolean }
  /** A circle; or, with angles in degrees, an arc. */
  | { readonly x: number; readonly y: number; readonly radius: number; readonly from?: number; readonly to?: number };

/** A sketch as data. Lengths are in its unit, and y points up. A part whose values are absent is left out. */
export interface SketchFigure extends Figure {
  readonly type: 'sketch';
  readonly title?: Text;
  readonly unit: string;
  readonly shapes: readonly (Outline & Look)[];
  readonly dimensions: readonly (Pick<Dimension, 'side' | 'tier' | 'prefix'> &
    Record<Coordinate, number> & { at?: number })[];
  readonly labels: readonly {
    readonly x: number;
    readonly y: number;
    readonly text: Text;
    readonly values: readonly { readonly value: Value; readonly unit: string }[];
    readonly right?: number;
    readonly up?: number;
  }[];
}

const MOST_COPIES = 2000;

type Numbers = Record<string, number>;
type Lists = Record<string, number[]>;

/** For each form: the rank of one shape's coordinates, and its outline from them. One rank more makes several. */
const FORMS = {
  line: { rank: 1, outline: ({ x, y }: Lists, { fill }: Look): Outline => ({ x, y, closed: fill !== undefined }) },
  rectangle: {
    rank: 0,
    outline: ({ x1, y1, x2, y2 }: Numbers): Outline => ({ x: [x1, x2, x2, x1], y: [y1, y1, y2, y2], closed: true }),
  },
  circle: { rank: 0, outline: ({ x, y, diameter }: Numbers): Outline => ({ x, y, radius: diameter / 2 }) },
  arc: { rank: 0, outline: ({ x, y, radius, from, to }: Numbers): Outline => ({ x, y, radius, from, to }) },
};

/** The cells of one shape, dimension or label. */
interface Part {
  readonly cells: readonly (readonly [key: string, cell: Cell])[];
  /** It is drawn while these are true. */
  readonly conditions: readonly Cell[];
}

function refuse(path: Path, code: 'bad-value' | 'type-mismatch', reason: string): never {
  throw new NomographError(code, `"${path.join('.')}" ${reason}`, { field: path.join('.') });
}

/** Refuses lists that do not pair up, and sizes below zero. */
function sound(path: Path, keys: readonly string[], several: readonly boolean[], values: readonly Raw[]): number {
  const lengths = (lists: readonly Raw[]): number[] => [
    ...new Set(lists.flatMap((list) => (typeof list === 'number' ? [] : [list.length]))),
  ];
  const counts = lengths(values.filter((_, k) => several[k]));
  const points = lengths(values.flatMap((value, k) => (several[k] ? (value as Raw[]).slice(0, 1) : [value])));
  const odd = [counts, points].find((each) => each.length > 1);
  if (odd) refuse(path, 'bad-value', `pairs lists of ${odd.join(' and ')} items`);
  if (counts[0] > MOST_COPIES) refuse(path, 'bad-value', `would draw ${counts[0]} shapes; the most is ${MOST_COPIES}`);
  const size = keys.findIndex((key) => key === 'radius' || key === 'diameter');
  if (size >= 0 && ([values[size]].flat() as number[]).some((each) => each < 0))
    refuse(path, 'bad-value', `has a ${keys[size]} below zero`);
  return 1;
}

function planPart(
  context: PlanContext,
  unit: string,
  path: Path,
  keys: readonly string[],
  [least, most]: readonly [number, number],
  when: Path | undefined,
): Part {
  const cells = keys.map((key) => {
    const cell = context.formula([...path, key], { unit: key === 'from' || key === 'to' ? 'deg' : unit });
    if (cell.type.rank < least || cell.type.rank > most) {
      const wanted = [...new Set([least, most])].map((rank) => ['one value', 'a list', 'a matrix'][rank]).join(' or ');
      refuse([...path, key], 'type-mismatch', `needs ${wanted}, not ${describeType(cell.type)}`);
    }
    return [key, cell] as const;
  });
  const several = cells.map(([, { type }]) => type.rank > least);
  const isSure = cells.every(([key, { type }]) => type.rank === 0 && key !== 'radius' && key !== 'diameter');
  const args = cells.map(([, cell]) => cell);
  const conditions = [
    ...(when ? [context.formula(when, { type: BOOLEAN })] : []),
    ...(isSure ? [] : context.call((...values: Raw[]) => sound(path, keys, several, values), args, [BOOLEAN])),
  ];
  return { cells, conditions };
}

/** The coordinates of each copy of a part: none while it is not drawn. */
function copiesOf<Copy>({ cells, conditions }: Part, rank: number, read: Reader): Copy[] {
  if (conditions.some((cell) => read(cell) !== 1) || cells.some(([, cell]) => read(cell) === undefined)) return [];
  const values = cells.map(([key, cell]) => [key, toValue(read(cell)!, cell.type), cell.type.rank > rank] as const);
  const count = (values.find(([, , several]) => several)?.[1] as Value[] | undefined)?.length ?? 1;
  return Array.from(
    { length: count },
    (_, k) =>
      Object.fromEntries(values.map(([key, value, several]) => [key, several ? (value as Value[])[k] : value])) as Copy,
  );
}

export const sketch = defineNode({
  kind: 'sketch',
  title: 'Sketch',
  summary:
    "A dimensioned drawing, to scale, from the graph's values. Coordinates are lengths, with y upward. Results list it under `figures`.",
  fields: sketchFields,
  example: {
    shapes: [{ rectangle: { x1: 0, y1: 0, x2: '60 mm', y2: '20 mm' }, fill: 'hatch' }],
    dimensions: [{ x1: 0, y1: 0, x2: '60 mm', y2: 0, side: 'below' }],
  },
  plan(node, context) {
    const unit = node.unit === undefined ? 'mm' : context.unit('unit').text;
    if (readUnit(unit).dimension !== readUnit('m').dimension) refuse(['unit'], 'bad-value', 'must be a unit of length');
    const whenOf = (part: { when?: unknown }, path: Path): Path | undefined =>
      part.when === undefined ? undefined : [...path, 'when'];
    const shapes = node.shapes.map((shape, k) => {
      const [form, ...more] = (Object.keys(FORMS) as (keyof typeof FORMS)[]).filter((name) => shape[name]);
      if (!form || more.length > 0)
        refuse(['shapes', k], 'bad-value', 'needs one of "line", "rectangle", "circle" or "arc"');
      const { rank, outline } = FORMS[form];
      const { style, fill } = shape;
      const keys = Object.keys(shape[form]!);
      const part = planPart(context, unit, ['shapes', k, form], keys, [rank, rank + 1], whenOf(shape, ['shapes', k]));
      return { ...part, rank, outline, look: { ...(style && { style }), ...(fill && { fill }) } };
    });
    const dimensions = (node.dimensions ?? []).map(({ when, ...dimension }, k) => {
      const keys = ['x1', 'y1', 'x2', 'y2', ...(dimension.at === undefined ? [] : ['at'])];
      const path = ['dimensions', k];
      return { ...planPart(context, unit, path, keys, [0, 0], whenOf({ when }, path)), dimension };
    });
    const labels = (node.labels ?? []).map(({ when, values = [], ...label }, k) => ({
      ...planPart(context, unit, ['labels', k], ['x', 'y'], [0, 0], whenOf({ when }, ['labels', k])),
      label,
      values: values.map((_, j) => context.formula(['labels', k, 'values', j])),
    }));

    function figure(read: Reader): SketchFigure | undefined {
      const drawn = shapes.flatMap((shape) =>
        copiesOf<never>(shape, shape.rank, read).map((copy) => ({ ...shape.outline(copy, shape.look), ...shape.look })),
      );
      if (drawn.length === 0) return undefined;
      const shown = (cell: Cell) => ({ value: toValue(read(cell)!, cell.type), unit: unitOfType(cell.type).text });
      return {
        type: 'sketch',
        ...(node.label !== undefined && { title: node.label }),
        unit,
        shapes: drawn,
        dimensions: dimensions.flatMap((part) =>
          copiesOf<Record<Coordinate | 'at', number>>(part, 0, read).map((copy) => ({ ...part.dimension, ...copy })),
        ),
        labels: labels
          .filter(({ values }) => values.every((cell) => read(cell) !== undefined))
          .flatMap((part) =>
            copiesOf<Record<'x' | 'y', number>>(part, 0, read).map((copy) => ({
              ...part.label,
              ...copy,
              values: part.values.map(shown),
            })),
          ),
      };
    }
    const parts = [...shapes, ...dimensions, ...labels];
    const needs = parts.flatMap(({ cells, conditions }) => [...cells.map(([, cell]) => cell), ...conditions]);
    return { figure, needs: [...needs, ...labels.flatMap(({ values }) => values)] };
  },
  // Its figure says it all.
  report() {},
});
