import { type ReactNode, useMemo } from 'react';
import type { Iterations as Rounds } from '../../index.ts';
import type { PlotFigure } from '../../report/figure.ts';
import { useValues } from '../shell/context.ts';
import { say } from '../text/say.ts';
import { unitWords, valueWords } from '../text/value-text.ts';
import { Drawing } from '../widgets/figure.tsx';

/** The table shows this many of the first rounds, and the last one. */
const MOST_ROWS = 60;

/** The course of the first variable, which shows at a glance whether the procedure settles. */
function courseOf({ columns: [column], rows, count }: Rounds): PlotFigure | undefined {
  const y = rows.slice(0, count > rows.length ? -1 : undefined).map(([value]) => value);
  if (y.length < 3 || !y.every((value) => typeof value === 'number')) return undefined;
  return {
    type: 'plot',
    polar: false,
    axes: {
      x: { label: say('Round'), unit: '', scale: 'linear' },
      y: { label: column.name, unit: column.unit, scale: 'linear' },
    },
    series: [{ x: y.map((_, k) => k + 1), y, axis: 'y', style: 'line' }],
    marks: [],
    zones: [],
  };
}

export function Iterations({ path }: { path: string }): ReactNode {
  const rounds = useValues(({ trace }) => (trace?.path === path ? trace.iterations : undefined));
  const course = useMemo(() => rounds && courseOf(rounds), [rounds]);
  if (!rounds?.count) return null;
  const { columns, rows, count } = rounds;
  const numbered = rows.map((row, k) => [k === rows.length - 1 ? count : k + 1, row] as const);
  return (
    <details className="group iterations" open>
      <summary>{say('Iterations: {0}', count)}</summary>
      {course && <Drawing figure={course} width={320} height={150} />}
      <div className="scroller" tabIndex={0}>
        <table aria-label={say('Iterations: {0}', count)}>
          <thead>
            <tr>
              <th />
              {columns.map(({ name, unit }, k) => (
                <th key={k} title={name}>
                  <code>{name}</code>
                  <small>{unitWords(unit)}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {numbered
              .filter(([round]) => round <= MOST_ROWS || round === count)
              .map(([round, row]) => (
                <tr key={round}>
                  <th>{round}</th>
                  {row.map((value, k) => (
                    <td key={k}>{valueWords(value, 7)}</td>
                  ))}
                </tr>
              ))}
          </tbody>
        </table>
      </div>
    </details>
  );
}
