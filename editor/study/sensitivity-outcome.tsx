import { type ReactNode, useMemo } from 'react';
import type { SensitivityResults } from '../../index.ts';
import { tornadoFigure } from '../../report/study-figures.ts';
import { inWords } from '../text/say.ts';
import { quantityWords, valueWords } from '../text/value-text.ts';
import { labelIn, type OutcomeProps, Plot, ResultChips, useChosen } from './outcome.tsx';

const SIDES = {
  above: { en: 'only above this value', ru: 'только выше этого значения' },
  below: { en: 'only below this value', ru: 'только ниже этого значения' },
};

export function SensitivityOutcome({
  outcome: { values },
  request,
  reveal,
}: OutcomeProps<SensitivityResults>): ReactNode {
  const ids = Object.keys(values);
  const [id, choose] = useChosen(ids);
  const { value, unit, inputs, held } = values[id];
  const figure = useMemo(() => tornadoFigure(id, values[id]), [id, values]);
  return (
    <>
      <header>
        <h3>{`${id} = ${quantityWords(value, unit, 6)}`}</h3>
        <span className="spacer" />
        <ResultChips ids={ids} current={id} choose={choose} />
      </header>
      {inputs.some(({ derivative }) => derivative.value !== 0) ? (
        <Plot figure={figure} />
      ) : (
        <p className="hint">
          {inWords({
            en: 'No small change of an input moves it. A standard size moves in steps, which a sweep shows.',
            ru: 'Малые изменения исходных данных на него не влияют. Стандартный размер меняется ступенями: их покажет перебор.',
          })}
        </p>
      )}
      {held.length > 0 && (
        <section>
          <p className="hint">
            {inWords({
              en: 'Held as they are, being discrete, chosen or without a derivative here:',
              ru: 'Не изменяются, так как дискретны, назначены или не имеют здесь производной:',
            })}
          </p>
          <div className="chips">
            {held.map((path) => (
              <button key={path} type="button" className="chip" onClick={() => reveal(path)}>
                {path}
              </button>
            ))}
          </div>
        </section>
      )}
      <div className="scroller study-table">
        <table>
          <thead>
            <tr>
              <th className="text">{inWords({ en: 'Input', ru: 'Параметр' })}</th>
              <th>{inWords({ en: 'Value', ru: 'Значение' })}</th>
              <th>{inWords({ en: 'Derivative', ru: 'Производная' })}</th>
              <th>{inWords({ en: '% per %', ru: '% на 1 %' })}</th>
              <th aria-hidden />
            </tr>
          </thead>
          <tbody>
            {inputs.map((effect) => (
              <tr key={effect.id}>
                <td className="text">{effect.id}</td>
                <td>{quantityWords(effect.value, effect.unit, 6)}</td>
                <td>{quantityWords(effect.derivative.value, effect.derivative.unit)}</td>
                <td className="result">{valueWords(effect.elasticity, 3)}</td>
                <td className="text">
                  {[labelIn(request, effect.id), effect.side && inWords(SIDES[effect.side])].filter(Boolean).join('; ')}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
