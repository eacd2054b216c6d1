import { inLanguage, type Language } from '../../engine/document/fields.ts';
import type { GraphDocument } from '../../index.ts';
import { wrapped } from './layout.ts';
import { styled } from './terminal.ts';

/** A graph's title, source and trust: what stands above any of its numbers. */
export function titleLines({ id, title, source, trust }: GraphDocument, language: Language | undefined): string[] {
  const note = inLanguage(trust?.note, language);
  return [
    title === undefined ? styled('bold', id) : `${styled('bold', inLanguage(title, language)!)} (${id})`,
    ...(source === undefined ? [] : wrapped(`Source: ${inLanguage(source, language)}`, '  ', '')),
    ...(trust ? wrapped(`Trust: ${trust.level}.${note ? ` ${note}` : ''}`, '  ', '') : []),
  ];
}
