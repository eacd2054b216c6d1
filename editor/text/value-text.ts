import { GIVEN_FIGURES, RESULT_FIGURES } from '../../engine/units/format-number.ts';
import type { GraphNode, Text, Value } from '../../index.ts';
import { marginText, numberText, unitText } from '../../report/notation.ts';
import type { Reading } from '../compute/reading.ts';
import { inWords, say, spokenLanguage } from './say.ts';

export const unitWords = (unit: string | undefined): string => (unit ? unitText(unit, spokenLanguage()) : '');

export function choiceWords(node: GraphNode | undefined, choice: string): string {
  const labels = (node?.choiceLabels ?? {}) as Record<string, Text>;
  return Object.hasOwn(labels, choice) ? inWords(labels[choice])! : choice;
}

/** A list of so few texts, such as the constraints that are active, is always spelt out. */
const MOST_WORDS = 6;

/** A value without its unit. A list of more than `most` items is only counted. */
export function valueWords(value: Value, figures = RESULT_FIGURES, most = 2): string {
  if (value === null) return '—';
  if (typeof value === 'number') return numberText(value, spokenLanguage(), figures);
  if (typeof value === 'boolean') return value ? say('yes') : say('no');
  if (typeof value === 'string') return value;
  const [first] = value;
  if (typeof first === 'string' && value.length <= MOST_WORDS) return value.join('; ');
  if (Array.isArray(first) && value.length * first.length > most) return `${value.length} × ${first.length}`;
  if (value.length > most) return say('{0} values', value.length);
  return `[${value.map((item) => valueWords(item, figures, most)).join(spokenLanguage() === 'ru' ? '; ' : ', ')}]`;
}

/** What was given or chosen is shown as it was typed, unless a change of unit has made it long. */
export function figuresFor({ value, input, pinned }: Reading): number {
  const isShort = typeof value === 'number' && Number(value.toPrecision(7)) === value;
  return (input || pinned) && isShort ? GIVEN_FIGURES : RESULT_FIGURES;
}

export function quantityWords(value: Value, unit: string | undefined, figures?: number): string {
  return `${valueWords(value, figures)} ${value === null ? '' : unitWords(unit)}`.trim();
}

export const marginWords = (margin: number): string => marginText(margin, spokenLanguage());
