import { applyMend, type Mend } from '../errors.ts';
import { constantNames, nameTokens, type Token, tokenize } from './tokens.ts';

function applyAll(formula: string, mends: readonly Mend[]): string {
  return mends.reduceRight(applyMend, formula);
}

/** Replaces each name for which `replacement` gives a new one. The rest of the text stays as it was typed. */
export function replaceNames(formula: string, replacement: (name: string) => string | undefined): string {
  return applyAll(
    formula,
    nameTokens(formula).map(({ start, end, text }) => ({ start, end, text: replacement(text) ?? text })),
  );
}

/** A bare unit in brackets. Brackets put all that follows a slash below the line, so `*` after one becomes a power. */
export function bracketed(unit: string): string {
  const [above, ...below] = [unit.replace(/\/(?!\d)[^*]*/gu, ''), ...(unit.match(/\/(?!\d)[^*]*/gu) ?? [])];
  return `[${above}${below.join('')}]`;
}

function withBrackets(formula: string, quantities: readonly Token[]): string {
  return applyAll(
    formula,
    quantities.map(({ unit }) => ({ start: unit!.start, end: unit!.end, text: bracketed(unit!.text) })),
  );
}

const bareWords = (token: Token): readonly string[] =>
  token.unit?.words.filter((word) => !constantNames.includes(word)) ?? [];

/** Brackets each bare unit that holds the word `id`, so that a node of that id cannot be taken for it. */
export function bracketUnits(formula: string, id: string): string {
  if (!formula.includes(id)) return formula;
  const colliding = tokenize(formula).filter((token) => bareWords(token).includes(id));
  return withBrackets(formula, colliding);
}

/** Keeps a name that is about to follow a bare unit from being read as part of it: `2 m*x` with x renamed to s. */
export function shieldUnits(formula: string, nameAt: (name: string) => boolean): string {
  const tokens = tokenize(formula);
  const exposed = tokens.filter(
    ({ unit }, k) =>
      unit?.bare &&
      tokens[k + 2]?.type === 'name' &&
      tokens[k + 2].start === unit.end + 1 &&
      nameAt(tokens[k + 2].text),
  );
  return withBrackets(formula, exposed);
}
