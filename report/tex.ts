import type { Language } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { parseFormula } from '../engine/formula/parse.ts';
import { typeset } from './math/formula.ts';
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
  try {
    return texOf(
      typeset(parseFormula(String(formula)), {
        language,
        name: ({ name }) => symbolPiece(symbolTex({ id: name, symbol: symbolOf?.(name) })),
      }),
    );
  } catch (error) {
    if (error instanceof NomographError) return textTex(String(formula));
    throw error;
  }
}
