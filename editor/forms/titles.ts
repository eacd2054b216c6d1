import { say } from '../text/say.ts';

const SPELT_OUT: Readonly<Record<string, string>> = {
  expr: 'Formula',
  min: 'At least',
  max: 'At most',
  advised: 'Advised range',
};

/** A field's key in words. Coordinates such as x and y2 stay as they are. */
export function titleOf(key: string): string {
  const words = key.replace(/[A-Z]/gu, (capital) => ` ${capital.toLowerCase()}`);
  return /^[a-z]\d?$/u.test(key) ? key : say(SPELT_OUT[key] ?? words[0].toUpperCase() + words.slice(1));
}
