import { type ReactNode, useMemo } from 'react';
import { cautionWords } from '../../engine/study/model.ts';
import type { Chance } from '../../engine/study/sampling/montecarlo.ts';
import { figuresFor } from '../../engine/study/sampling/tally.ts';
import type { MonteCarloResults } from '../../index.ts';
import { histogramFigure } from '../../report/study-figures.ts';
import { inWords } from '../text/say.ts';
import { quantityWords, valueWords } from '../text/value-text.ts';
import { labelIn, Notes, type OutcomeProps, Plot, ResultChips, useChosen } from './outcome.tsx';

const percent = (share: number): string => `${valueWords(100 * share, 3)}\u00A0%`;

function ChanceRow({
  name,
  label,
  chance,
}: {
  name: string;
  label?: string;
  chance: Chance & { warning?: boolean };
}): ReactNode {
  const { probability, interval, failures, count, warning } = chance;
  return (
    <tr>
      <td className="text" title={label}>
        {name}
      </td>
      <td>
        <span className={`verdict ${failures === 0 ? 'holds' : warning ? 'warns' : 'fails'}`}>
          {percent(probability ?? 0)}
        </span>
      </td>
      <td>{interval.map(percent).join(' … ')}</td>
      <td className="text">{inWords({ en: `${failures} of ${count}`, ru: `${failures} из ${count}` })}</td>
    </tr>
  );
}

export function SamplingOutcome({ outcome, request }: OutcomeProps<MonteCarloResults>): ReactNode {
  const { samples, values, anyCheck, samplesInError, errors, warnings } = outcome;
  const ids = Object.keys(values).filter((id) => values[id].count > 0);
  const [id, choose] = useChosen(ids);
  const statistics = id === undefined ? undefined : values[id];
  const figure = useMemo(() => statistics && histogramFigure(id, statistics), [id, statistics]);
  const checks = outcome.checks.filter(({ count }) => count > 0).toSorted((a, b) => b.probability! - a.probability!);
  const among = (count: number): string =>
    inWords({ en: `In ${count} of ${samples} samples`, ru: `В ${count} из ${samples} испытаний` })!;
  const figures = statistics && [
    [{ en: 'Mean', ru: 'Среднее' }, statistics.mean, figuresFor(statistics)] as const,
    [{ en: 'Deviation', ru: 'СКО' }, statistics.sd, 4] as const,
    ...[1, 5, 50, 95, 99].map((each) => [`${each} %`, statistics.percentiles[each], figuresFor(statistics)] as const),
  ];
  return (
    <>
      <header>
        <h3>{inWords({ en: `${samples} samples`, ru: `Испытаний: ${samples}` })}</h3>
        {samplesInError > 0 && (
          <span className="verdict fails">
            {inWords({
              en: `${samplesInError} in error`,
              ru: `с ошибкой: ${samplesInError}`,
            })}
          </span>
        )}
      </header>
      <Notes notes={errors.map(({ count, message }) => `${among(count)}: ${message}`)} tone="refusal" />
      <Notes
        tone="warning"
        notes={warnings.map(({ node, code, count }) => `${among(count)}: ${node} ${inWords(cautionWords[code])}`)}
      />
      <Notes notes={outcome.notes} tone="warning" />
      {figure && (
        <section>
          <ResultChips ids={ids} current={id} choose={choose} />
          <dl className="study-figures">
            {figures!.map(([label, value, digits], k) => (
              <div key={k}>
                <dt>{inWords(label)}</dt>
                <dd>{quantityWords(value, k < 2 ? statistics!.unit : '', digits)}</dd>
              </div>
            ))}
          </dl>
          <Plot figure={figure} />
        </section>
      )}
      {checks.length > 0 && (
        <div className="scroller study-table">
          <table>
            <thead>
              <tr>
                <th className="text">{inWords({ en: 'Check', ru: 'Проверка' })}</th>
                <th>{inWords({ en: 'Chance of failing', ru: 'Вероятность невыполнения' })}</th>
                <th>{inWords({ en: '95 % confidence', ru: 'Интервал 95 %' })}</th>
                <th className="text">{inWords({ en: 'Samples', ru: 'Испытания' })}</th>
              </tr>
            </thead>
            <tbody>
              {checks.length > 1 && anyCheck.count > 0 && (
                <ChanceRow name={inWords({ en: 'any check', ru: 'хотя бы одна' })!} chance={anyCheck} />
              )}
              {checks.map((check) => (
                <ChanceRow key={check.id} name={check.id} label={labelIn(request, check.id)} chance={check} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
