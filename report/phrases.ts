import type { Language } from '../engine/document/fields.ts';

const english = {
  inputs: 'Inputs',
  results: 'Results',
  checks: 'Checks, with margins',
  procedure: 'Calculation',
  figure: 'Figure',
  limits: 'Limits of the method',
  errata: 'Departures from the source',
  notes: 'Notes',
  source: 'Source: ',
  trust: 'Trust: ',
  "reproduces its source's example": "reproduces its source's example",
  'agrees with published data': 'agrees with published data',
  'no outside check': 'no outside check',
  untrusted: 'not stated',
  restored: 'restored',
  supplied: 'supplied',
  markKey: '"Restored" marks a formula rebuilt from damaged text, and "supplied" one that the source does not give.',
  stepKey: 'Where two values share a symbol, § gives the step that each comes from.',
  holds: 'holds',
  fails: 'FAILS',
  warning: 'warning',
  error: 'error',
  notComputed: 'not computed',
  margin: 'margin',
  chosen: 'chosen',
  chosenInstead: 'Chosen in place of the computed value: ',
  ruleGives: 'the rule gives ',
  errorLead: 'Error: ',
  warningLead: 'Warning: ',
  notApplicable: 'Not needed with these inputs: ',
  branch: 'Branch: ',
  appliesSince: 'Applies since ',
  empirical: 'Empirical formula: ',
  takenIn: ' in ',
  resultIn: 'the result in ',
  pureNumbers: 'all values are pure numbers',
  given: (range: string) => `Worked out in ${range}, with `,
  lastRound: (range: string) => `The last round is worked out in ${range}, with `,
  origin: 'Data: ',
  recalled: 'Some figures of this table were not compared with a copy of their source.',
  recalledTables: (count: number) =>
    `${count === 1 ? 'One table has' : `${count} tables have`} figures that were not compared with a copy of their source.`,
  sides: ['At the answer the sides are ', ' and ', ', and differ by '],
  roundOff: 'This result turns on more figures than are shown, as round-off about zero does.',
  chosenSides: 'With the chosen value the sides are ',
  withChosen: 'With the chosen value:',
  row: 'No.',
  signatures: 'Calculated by ____________________   Checked by ____________________   Date ____________',
  step: (number: string) => `step ${number}`,
  sameRounds: (range: string) => `Each round follows steps ${range}.`,
  sameSteps: (range: string) => `The same steps, with the same values, as in ${range}.`,
  sameData: (number: string) => `The data have the same origin as in step ${number}.`,
  blockedBy: (what: string) => `Not computed, because of the error in ${what}.`,
  items: (count: number) => `${count} values`,
  hasErrors: (count: number) => `Not fully computed: ${count} error${count > 1 ? 's' : ''}.`,
  failing: (count: number, all: number) =>
    all === 1 ? 'The check fails.' : `${count} of ${all} checks ${count > 1 ? 'fail' : 'fails'}.`,
  allHold: (all: number, warnings: number) =>
    warnings > 0
      ? `No check fails, but ${warnings} of ${all} ${warnings > 1 ? 'warn' : 'warns'}.`
      : all === 1
        ? 'The check holds.'
        : `All ${all} checks hold.`,
};

export type Phrases = typeof english;

const russian: Phrases = {
  inputs: 'Исходные данные',
  results: 'Результаты',
  checks: 'Проверки и запасы',
  procedure: 'Расчёт',
  figure: 'Рисунок',
  limits: 'Границы применимости',
  errata: 'Отступления от источника',
  notes: 'Примечания',
  source: 'Источник: ',
  trust: 'Достоверность: ',
  "reproduces its source's example": 'воспроизводит пример источника',
  'agrees with published data': 'согласуется с опубликованными данными',
  'no outside check': 'независимой проверки нет',
  untrusted: 'не указана',
  restored: 'восстановлено',
  supplied: 'добавлено',
  markKey: '«Восстановлено» — формула восстановлена по повреждённому тексту; «добавлено» — в источнике её нет.',
  stepKey: 'Если у двух величин одно обозначение, знак § указывает пункт, из которого взята каждая.',
  holds: 'выполнено',
  fails: 'НАРУШЕНО',
  warning: 'внимание',
  error: 'ошибка',
  notComputed: 'не вычислено',
  margin: 'запас',
  chosen: 'принято',
  chosenInstead: 'Принято вместо расчётного значения: ',
  ruleGives: 'по расчёту ',
  errorLead: 'Ошибка: ',
  warningLead: 'Предупреждение: ',
  notApplicable: 'При этих данных не требуется: ',
  branch: 'Выбор ветви: ',
  appliesSince: 'Применяется, так как ',
  empirical: 'Эмпирическая формула: ',
  takenIn: ' в ',
  resultIn: 'результат в ',
  pureNumbers: 'все величины безразмерны',
  given: (range) => `Вычисляется в п. ${range} при `,
  lastRound: (range) => `Последний проход показан в п. ${range} при `,
  origin: 'Данные: ',
  recalled: 'Часть чисел этой таблицы не сверена с источником.',
  recalledTables: (count) => `Таблиц, часть чисел которых не сверена с источником: ${count}.`,
  sides: ['В решении части уравнения равны ', ' и ', ', невязка '],
  roundOff: 'Результат зависит от разрядов, которые не показаны, как при погрешности округления около нуля.',
  chosenSides: 'При принятом значении части уравнения равны ',
  withChosen: 'При принятом значении:',
  row: '№',
  signatures: 'Рассчитал ____________________   Проверил ____________________   Дата ____________',
  step: (number) => `п. ${number}`,
  sameRounds: (range) => `Каждый проход выполняется по п. ${range}.`,
  sameSteps: (range) => `Тот же расчёт с теми же значениями, что в п. ${range}.`,
  sameData: (number) => `Происхождение данных — см. п. ${number}.`,
  blockedBy: (what) => `Не вычислено из-за ошибки: ${what}.`,
  items: (count) => `значений: ${count}`,
  hasErrors: (count) => `Расчёт не завершён. Ошибок: ${count}.`,
  failing: (count, all) => `Не выполнено проверок: ${count} из ${all}.`,
  allHold: (all, warnings) =>
    warnings > 0 ? `Нарушений нет; предупреждений: ${warnings} из ${all}.` : `Все проверки выполнены (${all}).`,
};

export const phrases: Readonly<Record<Language, Phrases>> = { en: english, ru: russian };

const CITATION_WORDS = new Map(
  Object.entries({
    eq: 'ф-ла',
    equation: 'ф-ла',
    section: 'разд.',
    table: 'табл.',
    fig: 'рис.',
    figure: 'рис.',
    appendix: 'прил.',
    chapter: 'гл.',
    step: 'шаг',
    program: 'программа',
    example: 'пример',
    definition: 'определение',
  }),
);

/** A node's `source` has one language. Where it is only a citation, such as "Appendix 2, eq. 14", it is translated. */
export function citation(source: string, language: Language): string {
  if (language === 'en') return source;
  const translated = source.replace(
    /([a-z]{2,}?)s?\b\.?/giu,
    (whole, word: string) => CITATION_WORDS.get(word.toLowerCase()) ?? whole,
  );
  return /[a-z]{2}/u.test(translated) ? source : translated;
}
