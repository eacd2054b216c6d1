import type { Chance, MonteCarloResults } from '../../engine/study/sampling/montecarlo.ts';
import { figuresFor, type Statistics } from '../../engine/study/sampling/tally.ts';
import { formatNumber } from '../../engine/units/format-number.ts';
import { formatValue } from '../../engine/values/show.ts';
import { columns, headed } from '../print/layout.ts';
import { styled } from '../print/terminal.ts';

const BAR = 40;
/** More results than this get a line each, and no histogram. */
const MOST_HISTOGRAMS = 3;
const SHOWN_PERCENTILES = [1, 5, 50, 95, 99];

function histogramRows(statistics: Statistics): string[][] {
  const { histogram, count } = statistics;
  const edges = histogram.edges.map((edge) => formatNumber(edge, figuresFor(statistics) + 1));
  const width = Math.max(...edges.map(({ length }) => length));
  const tallest = Math.max(...histogram.counts);
  return histogram.counts.map((each, k) => [
    `${edges[k].padStart(width)} to ${edges[k + 1].padEnd(width)}`,
    `${((100 * each) / count).toFixed(1).padStart(5)} %`,
    '█'.repeat(Math.round((BAR * each) / tallest)) || (each > 0 ? '▏' : ''),
  ]);
}

const percent = (share: number): string => `${formatNumber(100 * share, 3)} %`;

function chanceRow(
  name: string,
  { probability, interval: [low, high], failures, count }: Chance,
  warning = false,
): string[] {
  if (probability === null) return [name, '', '', 'applies in no sample that was computed'];
  const shown = failures > 0 ? styled(warning ? 'yellow' : 'red', percent(probability)) : '0';
  return [
    name,
    shown,
    `${percent(low)} to ${percent(high)}`,
    `${failures} of ${count}${warning ? ' (a warning)' : ''}`,
  ];
}

export function monteCarloLines({
  samples,
  seed,
  inputs,
  values,
  checks,
  anyCheck,
  samplesInError,
}: MonteCarloResults): string[] {
  const entries = Object.entries(values);
  const named = (id: string, unit: string): string => (unit ? `${id} [${unit}]` : id);
  const rows = entries.map(([id, statistics]) => {
    const { mean, sd, min, max, percentiles, count, unit } = statistics;
    const shown = (value: number | null | undefined, figures = figuresFor(statistics)): string =>
      typeof value === 'number' ? formatNumber(value, figures) : '';
    const spread = [min, ...SHOWN_PERCENTILES.map((each) => percentiles[each]), max].map((value) => shown(value));
    return [named(id, unit), shown(mean), shown(sd, 4), ...spread, count < samples ? `in ${count} samples` : ''];
  });
  const header = ['', 'mean', 'deviation', 'least', ...SHOWN_PERCENTILES.map((each) => `${each} %`), 'greatest', ''];
  const applying = checks.filter(({ count }) => count > 0);
  const chances = [
    ...applying.map((check) => chanceRow(check.id, check, check.warning)),
    ...(applying.length > 1 ? [chanceRow('any check', anyCheck)] : []),
  ];
  const drawn =
    entries.length > MOST_HISTOGRAMS ? [] : entries.filter(([, { histogram }]) => histogram.counts.length > 1);
  const inError = `${samplesInError} in error (${percent(samplesInError / samples)}); each figure is over the samples in which it could be computed`;
  const given = Object.entries(inputs).map(([id, { distribution, parameters, unit }]) => [
    id,
    distribution,
    Object.entries(parameters)
      .map(([name, value]) => `${name} ${formatValue(value, unit, 6)}`)
      .join(', '),
  ]);
  return [
    ...columns(headed('Inputs', given)),
    ...columns(headed('Results', rows.length > 0 ? [header.map((text) => styled('dim', text)), ...rows] : [])),
    ...drawn.flatMap(([id, statistics]) =>
      columns(headed(`Histogram of ${named(id, statistics.unit)}`, histogramRows(statistics))),
    ),
    ...columns(headed('Chance of failing, with its 95 % confidence interval', chances)),
    '',
    `${samples} samples with seed ${seed}: ${samplesInError > 0 ? styled('red', inError) : 'none in error'}.`,
  ];
}
