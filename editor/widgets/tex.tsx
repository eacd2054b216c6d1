import { renderToString } from 'katex';
import { memo } from 'react';
import { remembered } from '../../report/remembered.ts';

/** KaTeX escapes all text, and without `trust` it makes no link, image or attribute of a formula's choosing. */
export const markupOf = remembered(
  (tex) => renderToString(tex, { output: 'html', strict: false, throwOnError: false, maxSize: 4 }),
  5000,
);

export const displayed = (tex: string): string => `\\displaystyle ${tex}`;

export const Tex = memo(function Tex({ tex, display = false }: { tex: string; display?: boolean }) {
  const html = { __html: markupOf(display ? displayed(tex) : tex) };
  return <span className={display ? 'tex display' : 'tex'} aria-hidden dangerouslySetInnerHTML={html} />;
});
