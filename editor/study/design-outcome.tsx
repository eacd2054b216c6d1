import { Check, CornerUpLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Design, ValueResult } from '../../index.ts';
import { inWords, say } from '../text/say.ts';
import { marginWords, quantityWords } from '../text/value-text.ts';
import { Button } from '../widgets/button.tsx';
import { verdictOf } from '../widgets/value.tsx';
import { labelIn, Notes, type OutcomeProps } from './outcome.tsx';

export function DesignOutcome({
  outcome: { inputs, results, notes },
  request,
  take,
  isTaken,
}: OutcomeProps<Design>): ReactNode {
  const isCheck = (id: string): boolean => results.checks.some((check) => check.id === id);
  const ids = new Set([...Object.keys(inputs), ...request.form.get.map(({ id }) => id).filter((id) => !isCheck(id))]);
  const words = ({ value, unit }: ValueResult): string => quantityWords(value, unit, 7);
  const taken = isTaken(inputs);
  const checks = results.checks.toSorted((a, b) => Number(a.ok) - Number(b.ok) || (a.margin ?? 1) - (b.margin ?? 1));
  return (
    <>
      <header>
        <h3>{inWords({ en: 'The design that was found', ru: 'Найденное решение' })}</h3>
        <span className="spacer" />
        <Button
          className={taken ? '' : 'primary'}
          icon={taken ? Check : CornerUpLeft}
          disabled={taken}
          label={inWords(
            taken
              ? { en: 'It is in the inputs', ru: 'Уже в исходных данных' }
              : { en: 'Take into the inputs', ru: 'Взять в исходные данные' },
          )!}
          onClick={() => take(inputs)}
        />
      </header>
      <dl className="study-figures">
        {[...ids].map((id) => (
          <div key={id} className={Object.hasOwn(inputs, id) ? 'found' : ''}>
            <dt>{[id, labelIn(request, id)].filter(Boolean).join(' — ')}</dt>
            <dd>{words(results.values[id])}</dd>
          </div>
        ))}
      </dl>
      <Notes notes={notes} />
      <Notes notes={results.warnings.map(({ message }) => message)} tone="warning" />
      <Notes notes={results.errors.map(({ message }) => message)} tone="refusal" />
      {results.checks.length > 0 && (
        <div className="scroller study-table">
          <table>
            <thead>
              <tr>
                <th className="text">{inWords({ en: 'Check', ru: 'Проверка' })}</th>
                <th>{inWords({ en: 'Margin', ru: 'Запас' })}</th>
                <th aria-hidden />
              </tr>
            </thead>
            <tbody>
              {checks.map((check) => (
                <tr key={check.id}>
                  <td className="text">{check.id}</td>
                  <td>
                    <span className={`verdict ${verdictOf(check)}`}>
                      {check.margin === null
                        ? check.ok
                          ? say('holds')
                          : say('fails')
                        : marginWords(Math.round(check.margin * 1e6) / 1e6)}
                    </span>
                  </td>
                  <td className="text">{labelIn(request, check.id)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
