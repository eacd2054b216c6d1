import { formatValue } from '../../engine/values/show.ts';
import type { Row, Value } from '../../index.ts';
import type { PlotFigure } from '../../report/figure.ts';
import { themes } from '../../report/figures/canvas.ts';
import type { Table } from './protocol.ts';

/** A plot of one result of a table, and the way from its points back to the rows. */
export interface TablePlot {
  readonly figure: PlotFigure;
  /** By series and point. */
  readonly points: readonly (readonly number[])[];
  /** For a heat map, by its x and y. */
  readonly cells: readonly (readonly number[])[];
  placeOf(row: number): [x: number, y: number];
}

/** Series take these colours in turn, and the second is red. That one is kept for the failing designs. */
const COLOURS = themes.light.series.length;
const MOST_CURVES = COLOURS - 1;
const FAILING = { en: 'a check fails', ru: 'проверка не выполнена' };

const numberOr = (value: Value): number => (typeof value === 'number' ? value : NaN);

function groupedBy(rows: readonly Row[], keyOf: (row: Row) => unknown): number[][] {
  const groups = new Map<unknown, number[]>();
  rows.forEach((row, k) => groups.get(keyOf(row))?.push(k) ?? groups.set(keyOf(row), [k]));
  return [...groups.values()];
}

/**
 * A grid is drawn against its input with the most numbers: a curve for each combination of the others, or a heat map if two
 * inputs would make too many curves. Any other table is drawn as points against the number of the row.
 */
export function tablePlot({ columns, rows }: Table, result: number, isGrid: boolean): TablePlot {
  const varied = columns
    .flatMap(({ role, unit }, k) =>
      isGrid && role === 'input'
        ? [{ k, isNumber: unit !== undefined, groups: groupedBy(rows, ({ values }) => values[k]) }]
        : [],
    )
    .filter(({ groups }) => groups.length > 1);
  const [across] = varied.filter(({ isNumber }) => isNumber).toSorted((a, b) => b.groups.length - a.groups.length);
  const others = varied.filter((each) => each !== across);
  const axisOf = (k: number): NonNullable<PlotFigure['axes']['x']> => ({
    label: columns[k].id,
    unit: columns[k].unit ?? '',
    scale: 'linear',
  });
  const valueIn =
    (k: number) =>
    (row: number): number =>
      numberOr(rows[row].values[k]);
  const xOf = across ? valueIn(across.k) : (row: number): number => row + 1;
  const curves = across ? groupedBy(rows, ({ values }) => JSON.stringify(others.map(({ k }) => values[k]))) : [];
  const isHeat = curves.length > MOST_CURVES && others.length === 1 && others[0].isNumber;
  const yOf = valueIn(isHeat ? others[0].k : result);
  const hasCurves = across !== undefined && curves.length <= MOST_CURVES;

  const drawn = hasCurves
    ? curves.map((curve) => curve.toSorted((a, b) => xOf(a) - xOf(b)))
    : isHeat
      ? []
      : [[...rows.keys()]];
  const failing = [...rows.keys()].filter((row) => rows[row].failed.length > 0);
  const nameOf = (row: number): string =>
    others.map(({ k }) => `${columns[k].id} = ${formatValue(rows[row].values[k], columns[k].unit)}`).join(', ');
  const seriesOf = (
    some: readonly number[],
    label: PlotFigure['title'],
    style: 'line' | 'points',
  ): PlotFigure['series'][number] => ({
    label,
    x: some.map(xOf),
    y: some.map(yOf),
    axis: 'y',
    style,
  });
  const cells = isHeat
    ? across.groups.map((column) => others[0].groups.map(([first]) => column.find((row) => yOf(row) === yOf(first))!))
    : [];
  // Empty series fill the gaps, so that the failing designs are red and are drawn last, over any curve.
  const points = [
    ...Array.from({ length: COLOURS + 1 }, (_, k) => (k === 1 ? [] : (drawn[Math.max(0, k - 1)] ?? []))),
    failing,
  ];
  return {
    points,
    cells,
    placeOf: (row) => [xOf(row), yOf(row)],
    figure: {
      type: 'plot',
      title: columns[result].id,
      polar: false,
      axes: {
        x: across ? axisOf(across.k) : { label: { en: 'Row', ru: 'Строка' }, unit: '', scale: 'linear' },
        y: axisOf(isHeat ? others[0].k : result),
        ...(isHeat && { z: axisOf(result) }),
      },
      series: points.map((some) => {
        if (some === failing || some.length === 0)
          return seriesOf(some, some.length > 0 ? FAILING : undefined, 'points');
        return seriesOf(some, (hasCurves && nameOf(some[0])) || undefined, hasCurves ? 'line' : 'points');
      }),
      ...(isHeat && {
        heat: {
          x: cells.map(([row]) => xOf(row)),
          y: cells[0].map(yOf),
          z: cells.map((column) => column.map(valueIn(result))),
        },
      }),
      marks: [],
      zones: [],
    },
  };
}

/** The figure with one row marked as the document's present design. */
export function withMark({ figure, placeOf }: TablePlot, row: number): PlotFigure {
  const [x, y] = row < 0 ? [NaN, NaN] : placeOf(row);
  const label = { en: 'the present design', ru: 'текущий вариант' };
  return Number.isNaN(x + y) ? figure : { ...figure, marks: [{ label, x, y, axis: 'y' }] };
}
