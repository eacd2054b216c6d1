import {
  type Block,
  type Line,
  type Listing,
  type Picture,
  type Report,
  type Table,
  type Writers,
  written,
} from '../blocks.ts';
import { printable } from '../markup.ts';

/** Text that no reader of Markdown takes for markup, a link or a formula. */
function text(words: string): string {
  return printable(words)
    .replace(/\s*[\n\r\u2028\u2029]\s*/gu, ' ')
    .replace(/[\\`*_[\]#|~$@^{}]|:(?=\/\/|\w+:)|(?<=www)\./giu, '\\$&')
    .replace(/&/gu, '&amp;')
    .replace(/</gu, '&lt;')
    .replace(/>/gu, '&gt;');
}

/** Keeps the start of a line from being read as a list, a rule or code. */
const opened = (words: string): string => words.trim().replace(/^[-+=:]|(?<=^\d+)[.)](?=\s|$)/u, '\\$&');

function line(content: Line): string {
  const parts = content.map((part) => {
    if (typeof part === 'string') return text(part);
    // A bar would end a table's cell.
    if ('tex' in part) return `$${part.tex.replace(/\\\|/gu, '\\Vert ').replace(/\|/gu, '\\vert ').trim()}$`;
    return `**${text(part.strong.trim())}**${part.strong.endsWith(' ') ? ' ' : ''}`;
  });
  return parts.join('');
}

const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

function table({ head, rows }: Table): string {
  return [head.map(line), head.map(() => ':-:'), ...rows.map((cells) => cells.map(line))].map(row).join('\n');
}

/** Its title is the head of its table, which Markdown cannot do without. */
function listing({ title, groups }: Listing): string {
  const rows = groups.flatMap((group) => [
    ...(group.title ? [[line([{ strong: group.title }]), '', '']] : []),
    ...group.rows.map(({ label, middle, value }) => [label, middle, value].map(line)),
  ]);
  return [[text(title), '', ''], [':--', ':--', '--:'], ...rows].map(row).join('\n');
}

function dataUrl(svg: string): string {
  const bytes = Array.from(new TextEncoder().encode(svg), (byte) => String.fromCodePoint(byte));
  return `data:image/svg+xml;base64,${btoa(bytes.join(''))}`;
}

/** Keeps a figure somewhere, and gives the address by which the report is to show it. */
export type FigureLink = (svg: string, number: number) => string;

/** GitHub's Markdown, with formulas in TeX between dollar signs. The addresses of the figures come last. */
export function writeMarkdown(report: Report, linkFigure: FigureLink = dataUrl): string {
  const figures: Picture[] = [];
  const writers: Writers<string> = {
    heading: ({ level, text: words }) => `${'#'.repeat(level)} ${text(words)}`,
    paragraph: ({ content }) => opened(line(content)),
    list: ({ items }) => items.map((item) => `- ${opened(text(item))}`).join('\n'),
    equation({ lines }) {
      const rows = lines.map((tex, k) => `&${k > 0 ? '\\quad' : ''} ${tex}`).join(' \\\\\n');
      // Within the dollars, too, some readers take a line that starts with a sign for a list.
      const alone = lines[0].replace(/^[-+]/u, '{}$&');
      return ['$$', ...(lines.length === 1 ? [alone] : ['\\begin{aligned}', rows, '\\end{aligned}']), '$$'].join('\n');
    },
    table,
    figure(figure) {
      figures.push(figure);
      return `![${text(figure.caption)}][figure-${figure.number}]\n\n${text(figure.caption)}`;
    },
    step({ number, label, lead, source, blocks }) {
      const header = line([{ strong: `${number} ` }, label, ...(lead.length > 0 ? [': ', ...lead] : [])]);
      return [source ? `${header} — ${text(source)}` : header, ...each(blocks)].join('\n\n');
    },
  };
  const each = (blocks: readonly Block[]): string[] => blocks.map((block) => written(block, writers));
  const parts = [
    `# ${text(report.title)}`,
    ...each(report.opening),
    ...report.listings.map(listing),
    text(report.signatures),
    ...each(report.body),
    '---',
    opened(text(report.foot)),
    ...figures.map(({ svg, number }) => `[figure-${number}]: ${linkFigure(svg, number)}`),
  ];
  return `${parts.join('\n\n')}\n`;
}
