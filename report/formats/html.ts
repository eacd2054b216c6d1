import { renderToString } from 'katex';
import { type Block, type Line, type Report, type Table, type Writers, written } from '../blocks.ts';
import { element, escaped } from '../markup.ts';
import { mathStyle } from './math-style.ts';
import { pageStyle } from './page-style.ts';

/** The page runs nothing and fetches nothing, whatever a graph holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";

/** KaTeX's own copy for screen readers would double the page, so a formula carries its TeX as its label. */
function math(tex: string): string {
  const html = renderToString(tex, { output: 'html', strict: false, throwOnError: false });
  return element('span', { role: 'math', 'aria-label': tex }, html);
}

function line(content: Line): string {
  return content
    .map((part) => {
      if (typeof part === 'string') return escaped(part);
      return 'tex' in part ? math(part.tex) : element('strong', { class: part.tone }, escaped(part.strong));
    })
    .join('');
}

function table({ head, rows, shares }: Table): string {
  const row = (cells: readonly Line[], tag: string): string =>
    cells.length === 1
      ? element('tr', { class: 'across' }, element('th', { colspan: shares?.length }, line(cells[0])))
      : element('tr', {}, cells.map((cell) => element(tag, {}, line(cell))).join(''));
  const columns = (shares ?? []).map((share) => element('col', { style: `width:${Math.round(100 * share)}%` }));
  const top = head ? element('thead', {}, row(head, 'th')) : '';
  const whole = element('table', {}, columns.join('') + top + rows.map((cells) => row(cells, 'td')).join('\n'));
  return shares ? whole : element('div', { class: 'data' }, whole);
}

const writers: Writers<string> = {
  heading: ({ level, text }) => element(`h${level}`, {}, escaped(text)),
  paragraph: ({ content, tone }) => element('p', { class: tone }, line(content)),
  list: ({ items }) => element('ul', {}, items.map((item) => element('li', {}, escaped(item))).join('')),
  equation: ({ lines }) =>
    element('div', { class: 'equation' }, lines.map((tex) => element('div', {}, math(tex))).join('')),
  table,
  figure: ({ svg, caption }) => element('figure', {}, svg + element('figcaption', {}, escaped(caption))),
  step({ node, number, label, source, depth, blocks }) {
    const cited = source && element('cite', {}, escaped(source));
    const header = element('header', {}, `<b>${number}</b> ${element('span', {}, escaped(label))} ${cited}`);
    return element('section', { class: depth > 0 ? 'step inner' : 'step', 'data-node': node }, header + html(blocks));
  },
};

const html = (blocks: readonly Block[]): string => blocks.map((block) => written(block, writers)).join('\n');

/** One file, with its styles and fonts in it. */
export function writeHtml({ language, title, opening, summary, signatures, body, foot }: Report): string {
  const content = [
    element('h1', {}, escaped(title)),
    element('div', { class: 'opening' }, html(opening)),
    element('div', { class: 'summary' }, html(summary)),
    element('p', { class: 'signatures' }, escaped(signatures)),
    ...(body.length > 0 ? [element('main', {}, html(body))] : []),
    element('footer', {}, escaped(foot)),
  ].join('\n');
  return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${mathStyle(content)}${pageStyle(foot)}</style>
</head>
<body>
${content}
</body>
</html>
`;
}
