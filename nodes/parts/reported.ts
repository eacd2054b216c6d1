// Sentences that several kinds share in their steps of a report.
import type { Formula, ReportStep } from '../../engine/report-step.ts';

type Words = { readonly en: string; readonly ru: string };
type Clause = readonly [words: Words, parts: Readonly<Record<string, Formula>>];

const RANGE_WORDS = { from: { en: 'from', ru: 'от' }, to: { en: 'to', ru: 'до' }, among: { en: 'among', ru: 'из' } };

/** A node's ports, as other nodes read them. */
export function ownPorts(id: string, step: ReportStep, except: readonly string[] = []): string[] {
  return (step.inspect(id)?.ports ?? []).filter((port) => !except.includes(port)).map((port) => `${id}.${port}`);
}

/** How many rounds led to a node's value. Nothing if it failed, was chosen, or is a fallback. */
export function roundsOf(id: string, step: ReportStep): number | undefined {
  const view = step.inspect(id);
  const isAnswer = view?.state === 'ok' && !view.pinned && step.inspect(`${id}.found`)?.value !== false;
  return isAnswer ? step.iterations()?.count : undefined;
}

function sayClauses(step: ReportStep, [opening, parts]: Clause, clauses: readonly Clause[], end: string): void {
  const sentence = (language: keyof Words): string =>
    `${opening[language]} ${clauses.map(([words]) => words[language]).join('; ')}${end}`;
  step.say({ en: sentence('en'), ru: sentence('ru') }, Object.assign({}, parts, ...clauses.map(([, each]) => each)));
}

/** "column = value", for each column of a table. `key` keeps these parts apart from others in the sentence. */
export function equalities(table: string, values: Readonly<Record<string, Formula>>, key: string): Clause[] {
  return Object.entries(values).map(([column, value], k) => {
    const words = `{${key}Column${k}} = {=${key}${k}}`;
    return [
      { en: words, ru: words },
      { [`${key}Column${k}`]: `${table}.${column}`, [`${key}${k}`]: value },
    ];
  });
}

/** Says what a table was asked for, and shows the rows that it gave. */
export function reportRows(
  { id, table, match = {} }: { id: string; table: string; match?: Readonly<Record<string, Formula>> },
  step: ReportStep,
  opening: Words,
  clauses: readonly Clause[],
): void {
  sayClauses(step, [opening, { table }], [...equalities(table, match, 'match'), ...clauses], ':');
  step.table(ownPorts(table, step), step.inspect(id)?.about?.rows ?? []);
}

/** Names each variable of a loop with the list that it runs through. */
export function reportLists(step: ReportStep, opening: Words, over: Readonly<Record<string, Formula>>): void {
  const clauses = Object.entries(over).map(([name, list], k): Clause => [
    { en: `{name${k}} in {=list${k}}`, ru: `{name${k}} из {=list${k}}` },
    { [`name${k}`]: name, [`list${k}`]: list },
  ]);
  sayClauses(step, [opening, {}], clauses, ':');
}

/** Says where each variable of a search may lie. */
export function reportRanges(
  step: ReportStep,
  opening: Clause,
  variables: Readonly<Record<string, { readonly from?: Formula; readonly to?: Formula; readonly among?: Formula }>>,
): void {
  const clauses = Object.entries(variables).map(([name, limits], k): Clause => {
    const stated = (['from', 'to', 'among'] as const).filter((key) => limits[key] !== undefined);
    const words = (language: keyof Words): string =>
      [`{name${k}}`, ...stated.map((key) => `${RANGE_WORDS[key][language]} {=${key}${k}}`)].join(' ');
    const parts = Object.fromEntries(stated.map((key) => [`${key}${k}`, limits[key]!]));
    return [
      { en: words('en'), ru: words('ru') },
      { ...parts, [`name${k}`]: name },
    ];
  });
  sayClauses(step, opening, clauses, ':');
}

/** Gives each of a procedure's variables the value of its port, and returns those ports. */
export function bindPorts(id: string, step: ReportStep, names: readonly string[]): string[] {
  step.bind(Object.fromEntries(names.map((name) => [name, `${id}.${name}`])));
  return names.map((name) => `${id}.${name}`);
}

/** Says how often a procedure ran its body, unless one of its results was chosen. */
export function reportEvaluations(id: string, step: ReportStep): void {
  const rounds = ownPorts(id, step).some((port) => step.inspect(port)?.pinned) ? undefined : roundsOf(id, step);
  if (rounds) step.say({ en: 'Evaluations: {rounds}.', ru: 'Вычислений: {rounds}.' }, { rounds });
}
