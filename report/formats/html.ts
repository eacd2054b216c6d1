import { renderToString } from 'katex';
import { type Block, type Line, type Listing, type Report, type Table, type Writers, written } from '../blocks.ts';
import { element, escaped } from '../markup.ts';
import { remembered } from '../remembered.ts';
import { mathStyle } from './math-style.ts';
import { pageStyle } from './page-style.ts';

/** The page runs nothing and fetches nothing, whatever a graph holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";

/** The space before every unit. KaTeX's own definition gives the same, by way of four more macros. */
const macros = { '\\;': '\\mkern5mu ' };

/** KaTeX's own copy for screen readers would double the page, so a formula carries its TeX as its label. */
const math = remembered((tex) => {
  const html = renderToString(tex, { output: 'html', strict: false, throwOnError: false, macros });
  // KaTeX adds up thousands of short strings. Joining makes one of them, and frees the rest before they are kept.
  return [`<span role="math" aria-label="${escaped(tex)}">`, html, '</span>'].join('');
});

function line(content: Line): string {
  return content
    .map((part) => {
      if (typeof part === 'string') return escaped(part);
      return 'tex' in part ? math(part.tex) : element('strong', { class: part.tone }, escaped(part.strong));
    })
    .join('');
}

const row = (cells: readonly Line[], tag = 'td'): string =>
  element('tr', {}, cells.map((cell) => element(tag, {}, line(cell))).join(''));

function table({ head, rows }: Table): string {
  const content = element('thead', {}, row(head, 'th')) + rows.map((cells) => row(cells)).join('\n');
  return element('div', { class: 'data' }, element('table', {}, content));
}

function listing({ title, groups }: Listing): string {
  const rows = groups.flatMap((group) => [
    ...(group.title ? [element('tr', { class: 'group' }, element('th', { colspan: 3 }, escaped(group.title)))] : []),
    ...group.rows.map(({ label, middle, value }) => row([label, middle, value])),
  ]);
  return element('h3', {}, escaped(title)) + element('table', {}, rows.join('\n'));
}

/** Steps that lie deeper are indented no further. */
const DEEPEST = 6;

const writers: Writers<string> = {
  heading: ({ level, text }) => element(`h${level}`, {}, escaped(text)),
  paragraph: ({ content, tone }) => element('p', { class: tone }, line(content)),
  list: ({ items }) => element('ul', {}, items.map((item) => element('li', {}, escaped(item))).join('')),
  equation: ({ lines }) =>
    element('div', { class: 'equation' }, lines.map((tex) => element('div', {}, math(tex))).join('')),
  table,
  figure: ({ svg, caption }) => element('figure', {}, svg + element('figcaption', {}, escaped(caption))),
  step({ node, number, label, lead, source, depth, blocks }) {
    const named = element('span', {}, line([label, ...(lead.length > 0 ? [':\u2002', ...lead] : [])]));
    const header = element('header', {}, `<b>${number}</b> ${named} ${source && element('cite', {}, escaped(source))}`);
    const style = depth > 0 ? `--depth:${Math.min(depth, DEEPEST)}` : undefined;
    return element('section', { class: 'step', style, 'data-node': node }, header + html(blocks));
  },
};

const html = (blocks: readonly Block[]): string => blocks.map((block) => written(block, writers)).join('\n');

/** One file, with its styles and fonts in it. */
export function writeHtml(report: Report): string {
  const { language, title, opening, listings, listingSize, signatures, body, foot } = report;
  const content = [
    element('h1', {}, escaped(title)),
    element('div', { class: 'opening' }, html(opening)),
    element('div', { class: 'listings', style: `font-size:${listingSize}pt` }, listings.map(listing).join('\n')),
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
