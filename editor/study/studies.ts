import type { ComponentType } from 'react';
import type { Text } from '../../index.ts';
import { DesignOutcome } from './design-outcome.tsx';
import type { EntryList } from './entries.tsx';
import { isContinuous, isNumber, type Offers, quantityOf, suggestedDistribution, suggestedRange } from './offers.ts';
import { FileOptions, type OptionsProps, SamplingOptions, SenseOptions } from './options.tsx';
import type { OutcomeProps } from './outcome.tsx';
import type { Outcomes, StudyName } from './protocol.ts';
import { SamplingOutcome } from './sampling-outcome.tsx';
import { SensitivityOutcome } from './sensitivity-outcome.tsx';
import { TableOutcome } from './table-outcome.tsx';

/** How one study is asked for and shown. */
export interface Study<Outcome> {
  readonly title: Text;
  readonly summary: Text;
  lists(offers: Offers): { readonly vary?: EntryList; readonly get: EntryList };
  readonly Options?: ComponentType<OptionsProps>;
  readonly needsFile?: boolean;
  readonly Outcome: ComponentType<OutcomeProps<Outcome>>;
}

const VARY = { en: 'Vary', ru: 'Изменять' };
const resultsOf = ({ results }: Offers): EntryList => ({ title: { en: 'Results', ru: 'Результаты' }, offers: results });

export const studies: { readonly [Name in StudyName]: Study<Outcomes[Name]> } = {
  sweep: {
    title: { en: 'Sweep', ru: 'Перебор' },
    summary: {
      en: 'Computes the graph for every combination of some inputs, and plots the results.',
      ru: 'Считает все сочетания значений исходных данных и строит график.',
    },
    lists: (offers) => ({
      vary: {
        title: VARY,
        hint: {
          en: '5..15 kW:11 is eleven points. Or write 5..15 kW step 2, a list 5; 7.5; 11 kW, or all for every choice.',
          ru: '5..15 кВт:11 — одиннадцать точек. Можно задать шаг: 5..15 кВт step 2, список: 5; 7,5; 11 кВт, или all — все варианты.',
        },
        offers: offers.inputs,
        suggest: (offer) => suggestedRange(offer) + (isContinuous(offer) ? ':21' : ''),
      },
      get: resultsOf(offers),
    }),
    Outcome: TableOutcome,
  },
  solve: {
    title: { en: 'Solve', ru: 'Подбор' },
    summary: {
      en: 'Runs the graph backwards: finds the inputs that give a result, or at which a check just holds.',
      ru: 'Решает обратную задачу: находит исходные данные, дающие нужный результат, или границу выполнения проверки.',
    },
    lists: ({ inputs, results, checks }) => ({
      vary: {
        title: { en: 'Find', ru: 'Найти' },
        offers: inputs.filter(isNumber),
        suggest: () => '',
        placeholder: { en: 'anywhere, or from..to', ru: 'где угодно или от..до' },
      },
      get: {
        title: { en: 'So that', ru: 'Чтобы' },
        hint: {
          en: 'A result with its target, or a check. One for each unknown.',
          ru: 'Результат с нужным значением или проверка, по одному на неизвестное.',
        },
        offers: [...results, ...checks],
        suggest: (offer) => (isNumber(offer) ? quantityOf(Number(offer.value), offer.unit, 2) : undefined),
      },
    }),
    Outcome: DesignOutcome,
  },
  optimise: {
    title: { en: 'Optimise', ru: 'Оптимизация' },
    summary: {
      en: 'Finds the best design for which all checks hold.',
      ru: 'Находит лучшее решение, при котором выполняются все проверки.',
    },
    lists: ({ inputs, results }) => ({
      vary: {
        title: VARY,
        hint: {
          en: 'Two ends, 20..80 mm, or a list to choose from.',
          ru: 'Границы, 20..80 мм, или список значений на выбор.',
        },
        offers: inputs,
        suggest: suggestedRange,
      },
      get: { title: { en: 'Goal', ru: 'Цель' }, offers: results, single: true },
    }),
    Options: SenseOptions,
    Outcome: DesignOutcome,
  },
  sensitivity: {
    title: { en: 'Sensitivity', ru: 'Чувствительность' },
    summary: {
      en: 'Ranks the inputs by their effect on a result, with discrete choices held as they are.',
      ru: 'Упорядочивает исходные данные по влиянию на результат при неизменных дискретных величинах.',
    },
    lists: (offers) => ({ get: resultsOf(offers) }),
    Outcome: SensitivityOutcome,
  },
  montecarlo: {
    title: { en: 'Monte Carlo', ru: 'Монте-Карло' },
    summary: {
      en: 'Draws uncertain inputs many times, and gives the scatter of the results and the chance that each check fails.',
      ru: 'Разыгрывает случайные исходные данные и даёт разброс результатов и вероятность невыполнения каждой проверки.',
    },
    lists: (offers) => ({
      vary: {
        title: { en: 'Uncertain inputs', ru: 'Случайные величины' },
        hint: {
          en: 'normal(mean, deviation), uniform(low, high), triangular(low, mode, high) or lognormal(mean, deviation).',
          ru: 'normal(среднее; СКО), uniform(от; до), triangular(от; мода; до) или lognormal(среднее; СКО).',
        },
        offers: offers.inputs.filter((offer) => isNumber(offer) && !offer.input!.choices),
        suggest: suggestedDistribution,
      },
      get: resultsOf(offers),
    }),
    Options: SamplingOptions,
    Outcome: SamplingOutcome,
  },
  batch: {
    title: { en: 'Batch', ru: 'Варианты' },
    summary: {
      en: 'Computes one design for each row of a spreadsheet.',
      ru: 'Считает по одному варианту на каждую строку таблицы.',
    },
    lists: (offers) => ({ get: resultsOf(offers) }),
    Options: FileOptions,
    needsFile: true,
    Outcome: TableOutcome,
  },
};
