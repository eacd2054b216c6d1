import { distance } from 'fastest-levenshtein';

const cyrillicTwins = 'аевкмнорстух';
const latinTwins = 'aebkmhopctyx';

/** Lower case, with the Cyrillic letters that look Latin made Latin. */
export function fold(name: string): string {
  return name.toLowerCase().replace(/[а-я]/gu, (letter) => latinTwins[cyrillicTwins.indexOf(letter)] ?? letter);
}

/** The known name that a mistyped one most likely stands for. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined;
  const folded = fold(name);
  const letters = (text: string): string => [...text].toSorted().join('');
  let best: string | undefined;
  let least = Math.floor(name.length / 3) + 0.75;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const other = fold(candidate);
    const edits = distance(folded, other);
    // Two letters in the wrong order are one slip, not two.
    const slips = edits === 2 && letters(folded) === letters(other) ? 1 : edits;
    if (slips < least && candidate !== name) [best, least] = [candidate, slips];
  }
  return best;
}

/** A sentence to append to a message about an unknown name, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const found = nearest(name, known);
  if (found === undefined) return '';
  const alphabets = [name, found].map((text) => (/[а-я]/iu.test(text) ? 'Cyrillic' : 'Latin'));
  const isTwin = fold(name) === fold(found) && alphabets[0] !== alphabets[1];
  return ` Did you mean ${found}${isTwin ? `, in ${alphabets[1]} letters` : ''}?`;
}

/** "a, b or c", cut short when there are many. */
export function listed(items: readonly string[], conjunction: 'and' | 'or', most = 12): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} ${conjunction} ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** "1 error", "2 errors" */
export function numbered(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function shortened(text: string, most = 60): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

export function quoted(text: string): string {
  return `"${shortened(text)}"`;
}

/** The name of a folder of built-in graphs, as a heading. */
export function subjectTitle(subject: string): string {
  return subject[0].toUpperCase() + subject.slice(1).replaceAll('-', ' ');
}

/** A piece of JSON that is not what was wanted, for "needs a number, not …". */
export function describeJson(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return shortened(String(value));
  return Array.isArray(value) ? 'a list' : 'an object';
}
