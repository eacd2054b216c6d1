import { defineNode, type Figure, type PlanContext } from '../engine/define-node.ts';
import { field, type FieldValues, type Text } from '../engine/document/fields.ts';
import type { Path } from '../engine/document/schema.ts';
import { valueAt } from '../engine/document/shape.ts';
import { NomographError } from '../engine/errors.ts';
import type { Cell } from '../engine/formula/term.ts';
import type { Reader } from '../engine/plan/steps.ts';
import { toValue } from '../engine/values/show.ts';
import { BOOLEAN, unitOfType, type ValueType, withRank } from '../engine/values/type.ts';
import { numbersOfRank } from './parts/expect.ts';

const { optional } = field;

const axisFields = {
  label: optional(field.text('What it shows.')),
  unit: optional(field.unit('Its unit; by default that of the first series on it.')),
  scale: optional(field.choice(['linear', 'log'], 'Its scale; linear unless stated.')),
};
const label = optional(field.text('Its name in the legend.'));
const side = optional(field.choice(['y', 'y2'], 'The vertical axis that it is read on.'));

const fields = {
  x: optional(field.group(axisFields, 'The horizontal axis; in a polar plot, the angle.')),
  y: optional(field.group(axisFields, 'The vertical axis; in a polar plot, the radius.')),
  y2: optional(field.group(axisFields, 'A second vertical axis, on the right.')),
  z: optional(field.group(axisFields, 'The colour scale of a heat map.')),
  polar: optional(field.flag('Draws y as a radius at the angle x.')),
  series: optional(
    field.list(
      field.group(
        {
          label,
          x: field.formula('A list.'),
          y: field.formula('A list as long.'),
          axis: side,
          style: optional(field.choice(['line', 'dashed', 'points', 'bars'], 'How it is drawn.')),
        },
        'A curve.',
      ),
      'The curves.',
    ),
  ),
  heat: optional(
    field.group(
      {
        x: field.formula('A list.'),
        y: field.formula('A list.'),
        z: field.formula('A matrix with a row for each x and a column for each y.'),
      },
      'A heat map.',
    ),
  ),
  marks: optional(
    field.list(
      field.group(
        { label, x: optional(field.formula('Its x.')), y: optional(field.formula('Its y.')), axis: side },
        'A mark.',
      ),
      'Marked points; with x or y alone, a limit line.',
    ),
  ),
  zones: optional(
    field.list(
      field.group({ label, from: field.formula('Where it starts.'), to: field.formula('Where it ends.') }, 'A zone.'),
      'Shaded stretches of x, such as one where the method is unreliable.',
    ),
  ),
};

type AxisName = 'x' | 'y' | 'y2' | 'z';
type Plot = FieldValues<typeof fields>;

export interface PlotAxis {
  readonly label?: Text;
  readonly unit: string;
  readonly scale: 'linear' | 'log';
}

/** A plot as data. Numbers are in their axes' units. A series, mark or zone whose values are absent is left out. */
export interface PlotFigure extends Figure {
  readonly type: 'plot';
  readonly title?: Text;
  readonly polar: boolean;
  readonly axes: Partial<Record<AxisName, PlotAxis>>;
  readonly series: readonly {
    label?: Text;
    x: number[];
    y: number[];
    axis: 'y' | 'y2';
    style: 'line' | 'dashed' | 'points' | 'bars';
  }[];
  readonly heat?: { x: number[]; y: number[]; z: number[][] };
  readonly marks: readonly { label?: Text; x?: number; y?: number; axis: 'y' | 'y2' }[];
  readonly zones: readonly { label?: Text; from: number; to: number }[];
}

/** One part of a plot: the cell and the axis of each of its coordinates. */
type Coordinates = readonly (readonly [key: string, cell: Cell, axis: AxisName])[];

/** Plans coordinates, and holds every one on an axis to the dimension of the first. */
class Axes {
  readonly types = new Map<AxisName, ValueType>();
  readonly #node: Plot;
  readonly #context: PlanContext;

  constructor(node: Plot, context: PlanContext) {
    this.#node = node;
    this.#context = context;
  }

  plan(base: Path, wanted: Readonly<Record<string, readonly [AxisName, rank: number]>>): Coordinates {
    const stated = Object.entries(wanted).filter(([key]) => valueAt(this.#node, [...base, key]) !== undefined);
    return stated.map(([key, [axis, rank]]) => {
      const known = this.types.get(axis);
      const path = [...base, key];
      const cell = this.#context.formula(
        path,
        known ? { type: withRank(known, rank) } : { unit: this.#node[axis]?.unit },
      );
      numbersOfRank(cell, rank, path.join('.'));
      if (!known) this.types.set(axis, cell.type);
      return [key, cell, axis];
    });
  }

  /** Each part with its coordinates' values, if it has them all. */
  read<Part, Read>(parts: readonly (readonly [Part, Coordinates])[], read: Reader): Read[] {
    return parts
      .filter(([, coordinates]) => coordinates.every(([, cell]) => read(cell) !== undefined))
      .map(
        ([part, coordinates]) =>
          ({
            ...part,
            ...Object.fromEntries(
              coordinates.map(([key, cell, axis]) => [key, toValue(read(cell)!, this.types.get(axis)!)]),
            ),
          }) as Read,
      );
  }
}

function paired(
  what: string,
  x: readonly unknown[],
  y: readonly unknown[],
  z?: readonly (readonly unknown[])[],
): number {
  if (z ? z.length === x.length && z.every((row) => row.length === y.length) : x.length === y.length) return 1;
  throw new NomographError(
    'bad-value',
    `${what} has ${x.length} values of x and ${y.length} of y${z ? `, but z is ${z.length} by ${z[0]?.length ?? 0}` : ''}`,
  );
}

export const plot = defineNode({
  kind: 'plot',
  title: 'Plot',
  summary: 'Curves, points and limits on axes with units. Results list it under `figures`.',
  fields,
  example: { series: [{ x: 'range(0, 4)', y: 'range(0, 4)^2' }] },
  plan(node, context) {
    const axes = new Axes(node, context);
    const series = (node.series ?? []).map(
      ({ axis = 'y', style = 'line', ...part }, k) =>
        [{ ...part, axis, style }, axes.plan(['series', k], { x: ['x', 1], y: [axis, 1] })] as const,
    );
    const heat = node.heat ? [[{}, axes.plan(['heat'], { x: ['x', 1], y: ['y', 1], z: ['z', 2] })] as const] : [];
    if (series.length + heat.length === 0) throw new NomographError('bad-value', 'a plot needs "series" or "heat"');
    const marks = (node.marks ?? []).map(
      ({ axis = 'y', ...part }, k) =>
        [{ ...part, axis }, axes.plan(['marks', k], { x: ['x', 0], y: [axis, 0] })] as const,
    );
    const zones = (node.zones ?? []).map(
      (part, k) => [part, axes.plan(['zones', k], { from: ['x', 0], to: ['x', 0] })] as const,
    );
    const sound = [...series, ...heat].map(([, coordinates], k) => {
      const run = (x: unknown[], y: unknown[], z?: unknown[][]): number =>
        paired(z ? 'the heat map' : `series ${k + 1}`, x, y, z);
      return context.call(
        run,
        coordinates.map(([, cell]) => cell),
        [BOOLEAN],
      )[0];
    });

    function figure(read: Reader): PlotFigure | undefined {
      const drawn = <Part>(parts: readonly Part[], first: number): Part[] =>
        parts.filter((_, k) => read(sound[first + k]) === 1);
      if (!sound.some((cell) => read(cell) === 1)) return undefined;
      const described = [...axes.types].map(([name, type]) => [
        name,
        { ...node[name], unit: unitOfType(type).text, scale: node[name]?.scale ?? 'linear' },
      ]);
      const [map] = axes.read<object, NonNullable<PlotFigure['heat']>>(drawn(heat, series.length), read);
      return {
        type: 'plot',
        ...(node.label !== undefined && { title: node.label }),
        polar: node.polar ?? false,
        axes: Object.fromEntries(described),
        series: axes.read(drawn(series, 0), read),
        ...(map && { heat: map }),
        marks: axes.read(marks, read),
        zones: axes.read(zones, read),
      };
    }
    return {
      figure,
      needs: [...sound, ...[...marks, ...zones].flatMap(([, coordinates]) => coordinates.map(([, cell]) => cell))],
    };
  },
  // Its figure says it all.
  report() {},
});
