// oxlint-disable-next-line typescript/triple-slash-reference -- whoever imports this file needs these declarations
/// <reference path="./assets.d.ts" />
import ams from 'katex/dist/fonts/KaTeX_AMS-Regular.woff2?inline';
import calligraphic from 'katex/dist/fonts/KaTeX_Caligraphic-Regular.woff2?inline';
import bold from 'katex/dist/fonts/KaTeX_Main-Bold.woff2?inline';
import main from 'katex/dist/fonts/KaTeX_Main-Regular.woff2?inline';
import italic from 'katex/dist/fonts/KaTeX_Math-Italic.woff2?inline';
import size1 from 'katex/dist/fonts/KaTeX_Size1-Regular.woff2?inline';
import size2 from 'katex/dist/fonts/KaTeX_Size2-Regular.woff2?inline';
import size3 from 'katex/dist/fonts/KaTeX_Size3-Regular.woff2?inline';
import size4 from 'katex/dist/fonts/KaTeX_Size4-Regular.woff2?inline';
import rules from 'katex/dist/katex.min.css?raw';

/** Each font, with the class that calls for it if not every report does. Rarer ones fall back on the reader's serif. */
const FONTS: readonly (readonly [family: string, url: string, style?: string, usedBy?: string])[] = [
  ['Main', main],
  ['Math', italic, 'font-style:italic'],
  ['Size1', size1],
  ['Size2', size2],
  ['Size3', size3],
  ['Size4', size4],
  ['Main', bold, 'font-weight:700', ' mathbf'],
  ['AMS', ams, '', ' amsrm'],
  ['AMS', ams, '', ' mathbb'],
  ['Caligraphic', calligraphic, '', ' mathcal'],
];

/** KaTeX's style sheet, holding the fonts that this HTML needs. */
export function mathStyle(html: string): string {
  const faces = FONTS.filter(([, , , usedBy = '']) => html.includes(usedBy)).map(
    ([family, url, style = '']) => `@font-face{font-family:KaTeX_${family};src:url(${url});${style}}\n`,
  );
  return [...new Set(faces)].join('') + rules.replace(/@font-face\{[^}]*\}/gu, '');
}
