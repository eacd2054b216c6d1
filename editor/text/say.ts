import { inLanguage, type Language, type Text } from '../../engine/document/fields.ts';
import { russian } from './russian.ts';

let language: Language = 'en';

export const spokenLanguage = (): Language => language;

export function speak(chosen: Language): void {
  language = chosen;
}

/** A phrase of the editor, given in English, in the user's language. `{0}` and `{1}` stand for the further arguments. */
export function say(english: string, ...parts: readonly (string | number)[]): string {
  const phrase = language === 'ru' && Object.hasOwn(russian, english) ? russian[english] : english;
  return phrase.replace(/\{(\d)\}/gu, (_, k: string) => String(parts[Number(k)]));
}

/** A text of a graph in the user's language. */
export const inWords = (text: Text | undefined): string | undefined => inLanguage(text, language);
