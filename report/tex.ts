import type { Language } from '../engine/document/fields.ts';
import { attempt } from '../engine/errors.ts';
import { parseFormula } from '../engine/formula/parse.ts';
import { typeset, type Typesetting } from './math/formula.ts';
import { texOf } from './math/piece.ts';
import { symbolPiece, symbolTex, textTex } from './math/symbol.ts';

export { symbolTex };

export interface TexOptions {
  /** The `symbol` field of the node that a name reads. Without one, a symbol is made from the name. */
  readonly symbolOf?: (name: string) => string | undefined;
  readonly language?: Language;
}

/** A formula as TeX, with symbols for its names. One that does not parse is shown as its text. */
export function formulaTex(formula: string | number | boolean, { symbolOf, language = 'en' }: TexOptions = {}): string {
  const name: Typesetting['name'] = ({ name: id }) => symbolPiece(symbolTex({ id, symbol: symbolOf?.(id) }));
  return attempt(
    () => texOf(typeset(parseFormula(String(formula)), { language, name })),
    () => textTex(String(formula)),
  );
}
