import { renderToString } from 'katex';
import { memo } from 'react';

const MOST_KEPT = 5000;
const markup = new Map<string, string>();

/** KaTeX escapes all text, and without `trust` it makes no link, image or attribute of a formula's choosing. */
export function markupOf(tex: string): string {
  if (markup.size > MOST_KEPT) markup.clear();
  if (!markup.has(tex))
    markup.set(tex, renderToString(tex, { output: 'html', strict: false, throwOnError: false, maxSize: 4 }));
  return markup.get(tex)!;
}

export const displayed = (tex: string): string => `\\displaystyle ${tex}`;

export const Tex = memo(function Tex({ tex, display = false }: { tex: string; display?: boolean }) {
  const html = { __html: markupOf(display ? displayed(tex) : tex) };
  return <span className={display ? 'tex display' : 'tex'} aria-hidden dangerouslySetInnerHTML={html} />;
});
