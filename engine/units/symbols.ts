import type { Dimension } from './dimension.ts';
import { definitions, prefixes } from './table.ts';

/** A unit that is one word, with its prefix applied. */
export interface UnitSymbol {
  readonly symbol: string;
  readonly russian: string;
  readonly dimension: Dimension;
  readonly factor: number;
  readonly offset: number;
  /** Correct, but never meant by an engineer who got the letter case wrong: MM is not a megametre. */
  readonly rare?: boolean;
}

const bySpelling = new Map<string, UnitSymbol>();
for (const definition of definitions) {
  // A Russian symbol made of several units (см³, Н·м) is read through its parts.
  const russian = /[/·³]/u.test(definition.russian) ? [] : [definition.russian];
  [definition.symbol].concat(russian, definition.aliases).forEach((spelling) => bySpelling.set(spelling, definition));
}

const RARE = /^(?:[TGhdp].+|M(?:m|g|s|L|K|rad|bar)|[a-zA-Z]{1,2}[CFHST]|n(?!m$).+)$/u;

/** The unit that is spelt exactly so. */
export function exactSymbol(spelling: string): UnitSymbol | undefined {
  const known = bySpelling.get(spelling);
  if (known) return known;
  for (const [latin, russian, factor] of prefixes) {
    for (const prefix of [...latin, russian]) {
      if (!spelling.startsWith(prefix)) continue;
      const rest = spelling.slice(prefix.length);
      const base = definitions.find(
        (each) => each.prefixed && rest === (prefix === russian ? each.russian.replace('·', '') : each.symbol),
      );
      if (!base) continue;
      const symbol = latin[0] + base.symbol;
      const rare = RARE.test(symbol) && !/^(?:GPa|hPa|dm|GJ|GW|Gcal|daN)$/u.test(symbol);
      const unit = {
        symbol,
        russian: russian + base.russian,
        dimension: base.dimension,
        factor: factor * base.factor,
        offset: 0,
        rare,
      };
      bySpelling.set(spelling, unit);
      return unit;
    }
  }
  return undefined;
}

/** Letter case aside, and Cyrillic letters taken for the Latin ones that they look like. */
const caseless = (spelling: string): string => spelling.toLowerCase().replace(/[µμ]/gu, 'u');
const cyrillicTwins = 'АВЕКМНОРСТХаеорсхкм';
const latinTwins = 'ABEKMHOPCTXaeopcxkm';

let everyday: Map<string, UnitSymbol> | undefined;

/** Every spelling in everyday use. Built on demand: only a misspelt unit needs it. */
export function everydaySpellings(): ReadonlyMap<string, UnitSymbol> {
  if (everyday) return everyday;
  const prefixed = definitions
    .filter((each) => each.prefixed)
    .flatMap((each) =>
      prefixes.flatMap(([latin, russian]) => [latin[0] + each.symbol, russian + each.russian.replace('·', '')]),
    );
  const entries = [...bySpelling.keys(), ...prefixed].map((spelling) => [spelling, exactSymbol(spelling)!] as const);
  return (everyday = new Map(entries.filter(([, unit]) => !unit.rare)));
}

/** The units that a word could be, if its letter case is wrong or it mixes look-alike letters of the two scripts. */
export function looseSymbols(word: string): UnitSymbol[] {
  const swapped = (from: string, to: string): string =>
    [...word].map((letter) => to[from.indexOf(letter)] ?? letter).join('');
  const mixed = /[a-z]/iu.test(word) && /[а-я]/iu.test(word);
  const forms = (mixed ? [swapped(cyrillicTwins, latinTwins), swapped(latinTwins, cyrillicTwins)] : [word]).map(
    caseless,
  );
  const found = [...everydaySpellings()].filter(([spelling]) => forms.includes(caseless(spelling)));
  // Whoever writes Mpa has shown that they use the shift key, so the capital M is meant.
  const deliberate = /^\p{Lu}.*\p{Ll}/u.test(word)
    ? found.filter(([spelling]) => /^[MМ]/u.test(spelling) && /^[MМ]/u.test(word))
    : [];
  return (deliberate.length > 0 ? deliberate : found).map(([, unit]) => unit);
}
