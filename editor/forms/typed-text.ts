import { isWrapped, splitList } from '../../engine/values/read.ts';
import type { Typed } from '../../index.ts';
import { sameData } from '../model/data.ts';

/** What a file is to keep for a text that was typed into a value's field. What it means is for the engine to say. */
export function typedOf(written: string): Typed {
  const text = written.trim();
  try {
    const parsed = JSON.parse(text) as Typed;
    // A number too large for a double would be saved as null.
    if (typeof parsed !== 'number' || Number.isFinite(parsed)) return parsed;
  } catch {
    // Most values are no JSON: 7.5 kW.
  }
  if (!/^\[[^[\]]*\][^[\]]*$/u.test(text)) return text;
  const { items, unit } = splitList(text);
  const value = items.map(typedOf);
  return unit === undefined ? value : { value, unit };
}

function plainText(typed: Typed): string {
  if (Array.isArray(typed)) return `[${typed.map(plainText).join(', ')}]`;
  return isWrapped(typed) ? `${plainText(typed.value)} ${typed.unit ?? ''}`.trim() : String(typed);
}

/** The text for a value's field, which reads back as the same value. */
export function textOfTyped(typed: Typed | undefined): string {
  if (typed === undefined) return '';
  const text = plainText(typed);
  return sameData(typedOf(text), typed) ? text : JSON.stringify(typed);
}
