import type { Statistics } from '../engine/study/sampling/tally.ts';
import type { Sensitivity } from '../engine/study/search/sensitivity.ts';
import type { PlotFigure, TornadoFigure } from './figure.ts';

const MOST_BARS = 15;

/** The share of the samples in each bin. An end bin that reaches out to far outliers is drawn as wide as the others. */
export function histogramFigure(id: string, { histogram, count, unit, percentiles, mean }: Statistics): PlotFigure {
  const { edges, counts } = histogram;
  const inner = counts.length > 2 ? edges[2] - edges[1] : undefined;
  const x = counts.map((_, k) => (inner === undefined ? (edges[k] + edges[k + 1]) / 2 : edges[1] + (k - 0.5) * inner));
  const marks = [
    { label: '5 %', x: percentiles[5] },
    { label: { en: 'mean', ru: 'среднее' }, x: mean ?? undefined },
    { label: '95 %', x: percentiles[95] },
  ];
  return {
    type: 'plot',
    title: `The distribution of ${id}`,
    polar: false,
    axes: {
      x: { label: id, unit, scale: 'linear' },
      y: { label: { en: 'Share of the samples', ru: 'Доля испытаний' }, unit: '%', scale: 'linear' },
    },
    series: [{ x, y: counts.map((each) => (100 * each) / count), axis: 'y', style: 'bars' }],
    marks: counts.length > 1 ? marks.map((mark) => ({ ...mark, axis: 'y' })) : [],
    zones: [],
  };
}

/** How a result moves when each of its strongest inputs is lowered and raised by one per cent. */
export function tornadoFigure(id: string, { value, unit, inputs }: Sensitivity): TornadoFigure {
  const bars = inputs.map(({ id: label, elasticity, derivative, value: at }) => {
    const change = elasticity ?? (derivative.value * at) / 100;
    return { label, values: [-change, change] };
  });
  const isRelative = inputs.some(({ elasticity }) => elasticity !== null) || value !== 0;
  return {
    type: 'tornado',
    title: `What moves ${id}`,
    axis: { label: { en: `Change in ${id}`, ru: `Изменение ${id}` }, unit: isRelative ? '%' : unit },
    bars: bars.filter(({ values }, k) => k < MOST_BARS && (k === 0 || values[0] !== 0)),
    legend: [
      { en: 'input −1 %', ru: 'параметр −1 %' },
      { en: 'input +1 %', ru: 'параметр +1 %' },
    ],
  };
}
