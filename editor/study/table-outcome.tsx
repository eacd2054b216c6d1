import { CornerUpLeft, Download } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Row, Typed } from '../../index.ts';
import { inWords } from '../text/say.ts';
import { valueWords } from '../text/value-text.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { headingWords, Notes, type OutcomeProps, Plot, ResultChips, useChosen } from './outcome.tsx';
import type { Table } from './protocol.ts';
import { tablePlot, withMark } from './table-figure.ts';

const PAGE = 200;
/** A browser grows slow with more points than this. */
const MOST_PLOTTED = 20_000;
/** A shorter batch is read at a glance from its table. */
const FEWEST_PLOTTED = 10;

function Verdict({ row: { error, failed, warnings } }: { row: Row }): ReactNode {
  if (error) return <span className="refusal">{error.message}</span>;
  return (
    <>
      {failed.length > 0 && <span className="verdict fails">{failed.join(', ')}</span>}
      {warnings.length > 0 && <span className="verdict warns">{warnings.join(', ')}</span>}
    </>
  );
}

export function TableOutcome({ outcome, request, take, isTaken, save }: OutcomeProps<Table>): ReactNode {
  const { columns, rows, warnings } = outcome;
  const plottable = columns.filter(({ role, unit }) => role === 'result' && unit !== undefined).map(({ id }) => id);
  const [plotted, choose] = useChosen(plottable);
  const [shown, setShown] = useState(PAGE);
  const result = columns.findIndex(({ id, role }) => role === 'result' && id === plotted);
  const isGrid = !request.form.file;
  const plot = useMemo(() => {
    const { length } = outcome.rows;
    return result >= 0 && length <= MOST_PLOTTED && length >= (isGrid ? 2 : FEWEST_PLOTTED)
      ? tablePlot(outcome, result, isGrid)
      : undefined;
  }, [outcome, result, isGrid]);
  const inputsOf = ({ values }: Row): Record<string, Typed> =>
    Object.fromEntries(
      columns.flatMap(({ id, role, unit }, k) => (role === 'input' ? [[id, { value: values[k], unit }]] : [])),
    );
  // The cells of a row that could not be read are as they were typed, and might be read otherwise as inputs.
  const canTake = ({ error }: Row): boolean =>
    !error || !(error.node === null || columns.some(({ id, role }) => role === 'input' && id === error.node));
  const taken = rows.length <= MOST_PLOTTED ? rows.findIndex((row) => isTaken(inputsOf(row))) : -1;
  const figure = useMemo(() => plot && withMark(plot, taken), [plot, taken]);
  function pick({ series, point, x, y }: DOMStringMap): void {
    take(
      inputsOf(
        rows[point === undefined ? plot!.cells[Number(x)][Number(y)] : plot!.points[Number(series)][Number(point)]],
      ),
    );
  }
  const [failing, inError] = [
    rows.filter(({ failed }) => failed.length > 0).length,
    rows.filter(({ error }) => error).length,
  ];
  const takeWords = inWords({ en: 'Take into the inputs', ru: 'Взять в исходные данные' })!;

  return (
    <>
      <header>
        <h3>
          {inWords({
            en: `${rows.length} ${rows.length === 1 ? 'design' : 'designs'}`,
            ru: `Вариантов: ${rows.length}`,
          })}
        </h3>
        {failing > 0 && (
          <span className="verdict fails">
            {inWords({ en: `${failing} with a failed check`, ru: `не прошли проверку: ${failing}` })}
          </span>
        )}
        {inError > 0 && (
          <span className="verdict fails">{inWords({ en: `${inError} in error`, ru: `с ошибкой: ${inError}` })}</span>
        )}
        <span className="spacer" />
        <Button icon={Download} label="CSV" onClick={() => save('csv')} />
        <Button icon={Download} label="XLSX" onClick={() => save('xlsx')} />
      </header>
      <Notes notes={warnings} tone="warning" />
      {figure && (
        <section>
          <ResultChips ids={plottable} current={plotted} choose={choose} />
          <Plot figure={figure} pick={pick} />
          <p className="hint">
            {inWords({
              en: 'Click a point or a row to take it into the inputs.',
              ru: 'Щелчок по точке или строке переносит её в исходные данные.',
            })}
          </p>
        </section>
      )}
      {rows.length > MOST_PLOTTED && (
        <p className="hint">
          {inWords({
            en: `Up to ${MOST_PLOTTED} designs are plotted.`,
            ru: `График строится, если вариантов не больше ${MOST_PLOTTED}.`,
          })}
        </p>
      )}
      <div className="scroller study-table">
        <table>
          <thead>
            <tr>
              <th aria-label={takeWords} />
              {columns.map(({ id, unit }, k) => (
                <th key={k} className={unit === undefined ? 'text' : ''}>
                  {headingWords(id, unit)}
                </th>
              ))}
              <th className="text">
                {inWords({ en: 'Failed checks and warnings', ru: 'Невыполненные проверки и предупреждения' })}
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, index) => (
              <tr
                key={index}
                className={canTake(row) ? 'takes' : ''}
                aria-current={index === taken}
                onClick={() => canTake(row) && take(inputsOf(row))}
              >
                <td>{canTake(row) && <IconButton icon={CornerUpLeft} label={takeWords} />}</td>
                {columns.map(({ role, unit }, k) => (
                  <td key={k} className={`${role} ${unit === undefined ? 'text' : ''}`}>
                    {role === 'carried'
                      ? String(row.values[k] ?? '')
                      : valueWords(row.values[k], role === 'input' ? 7 : 5)}
                  </td>
                ))}
                <td className="text">
                  <Verdict row={row} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {shown < rows.length && (
          <Button
            className="quiet"
            label={inWords({ en: 'Show more rows', ru: 'Показать ещё строки' })!}
            onClick={() => setShown(shown + 5 * PAGE)}
          />
        )}
      </div>
    </>
  );
}
