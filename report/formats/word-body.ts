import {
  AlignmentType,
  BorderStyle,
  HeadingLevel,
  ImageRun,
  Paragraph,
  type ParagraphChild,
  Tab,
  Table as WordTable,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import { strToU8 } from 'fflate';
import {
  type Block,
  type Line,
  type Listing,
  type Picture,
  type Row,
  type Step,
  type Table,
  type Writers,
  written,
} from '../blocks.ts';
import { printable } from '../markup.ts';
import { symbolRuns, wordMath } from './word-math.ts';
import { COLOURS, COLUMN_GAP, INDENT, TEXT_WIDTH, tabStops } from './word-style.ts';

export type Content = Paragraph | WordTable;

/** A run that holds an equation's place until the document is packed. No text can, as `printable` keeps U+202A out. */
const PLACE = /<w:r><w:t xml:space="preserve">\u202A(\d+)<\/w:t><\/w:r>/gu;
const HEADINGS = { 2: HeadingLevel.HEADING_1, 3: HeadingLevel.HEADING_2 };
const RULE = { style: BorderStyle.SINGLE, size: 2, color: 'C9CFD6' };

function picture({ svg, width, height, caption, number }: Picture): ImageRun {
  const data = strToU8(svg);
  return new ImageRun({
    type: 'svg',
    data,
    fallback: { type: 'png', data },
    transformation: { width, height },
    altText: { id: String(number), name: `figure-${number}`, description: printable(caption) },
  });
}

function grid(rows: TableRow[], columnWidths: number[], ruled: boolean): WordTable {
  const side = ruled ? RULE : { style: BorderStyle.NONE };
  return new WordTable({
    layout: TableLayoutType.FIXED,
    width: { size: columnWidths.reduce((sum, width) => sum + width), type: WidthType.DXA },
    columnWidths,
    indent: { size: ruled ? INDENT : 0, type: WidthType.DXA },
    margins: { left: 20, right: 20 },
    borders: { top: side, bottom: RULE, insideHorizontal: RULE, left: side, right: side, insideVertical: side },
    rows,
  });
}

/** Gives Word's elements for blocks, and keeps their equations: `docx` has no matrices or upright runs of its own. */
export class WordBody {
  readonly #equations: string[] = [];

  /** `style` is that of plain paragraphs. Blocks that are `together` stay on one page. */
  write(blocks: readonly Block[], style?: string, together = false): Content[] {
    return blocks.flatMap((block, k) => written(block, this.#writers(style, together && k < blocks.length - 1)));
  }

  /** All in one table, because LibreOffice loses the order of several that run through columns. */
  listings(listings: readonly Listing[]): Content[] {
    const cell = (line: Line, style: string, columnSpan?: number): TableCell =>
      new TableCell({ children: [new Paragraph({ style, children: this.#line(line, undefined, true) })], columnSpan });
    const row = (...children: TableCell[]): TableRow => new TableRow({ children, cantSplit: true });
    function entry({ label, middle, value }: Row): TableRow {
      if (middle.length === 0) return row(cell(label, 'Listing', 2), cell(value, 'ListingValue', 3));
      // A verdict needs more room than a symbol, and a margin less than a value.
      const spans = middle.some((part) => typeof part !== 'string' && 'tex' in part) ? [2, 1, 2] : [1, 3, 1];
      return row(
        cell(label, 'Listing', spans[0]),
        cell(middle, 'Listing', spans[1]),
        cell(value, 'ListingValue', spans[2]),
      );
    }
    const rows = listings.flatMap(({ title, groups }) => [
      row(cell([title], 'ListingTitle', 5)),
      ...groups.flatMap((group) => [
        ...(group.title ? [row(cell([group.title], 'ListingGroup', 5))] : []),
        ...group.rows.map(entry),
      ]),
    ]);
    const widths = [0.62, 0.04, 0.12, 0.06, 0.16].map((share) => Math.round((share * (TEXT_WIDTH - COLUMN_GAP)) / 2));
    return rows.length > 0 ? [grid(rows, widths, false)] : [];
  }

  /** The document's XML with the equations in their places. */
  withEquations(xml: string): string {
    return xml.replace(PLACE, (_, k: string) => this.#equations[Number(k)]);
  }

  #writers(style: string | undefined, keepNext: boolean): Writers<Content[]> {
    return {
      heading: ({ level, text }) => [new Paragraph({ text: printable(text), heading: HEADINGS[level] })],
      paragraph: ({ content, tone }) => [
        new Paragraph({
          style: tone === 'aside' ? 'Aside' : style,
          keepNext: keepNext || undefined,
          children: this.#line(content, tone && COLOURS[tone]),
        }),
      ],
      list: ({ items }) => items.map((item) => new Paragraph({ text: printable(item), bullet: { level: 0 } })),
      equation: ({ lines }) => lines.map((tex, k) => this.#equationLine(tex, k > 0, keepNext || k < lines.length - 1)),
      table: (table) => [this.#table(table), new Paragraph({ style: 'Gap' })],
      figure: (figure) => [
        new Paragraph({ alignment: AlignmentType.CENTER, keepNext: true, children: [picture(figure)] }),
        new Paragraph({ style: 'Caption', text: printable(figure.caption) }),
      ],
      step: (step) => [this.#stepHeader(step), ...this.write(step.blocks, 'StepText', true)],
    };
  }

  #stepHeader({ number, label, lead, source, blocks }: Step): Paragraph {
    const cited = new TextRun({
      children: [new Tab(), printable(source).replaceAll(' ', '\u00A0')],
      color: COLOURS.aside,
      size: 16,
    });
    const children = [
      ...this.#line([{ strong: `${number}  ` }, label, ...(lead.length > 0 ? [':  ', ...lead] : [])]),
      ...(source ? [cited] : []),
    ];
    return new Paragraph({ style: 'Step', tabStops, keepNext: blocks.length > 0, children });
  }

  #equationLine(tex: string, continued: boolean, keepNext: boolean): Paragraph {
    const left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>';
    const children = [this.#place(`<m:oMathPara>${left}${wordMath(tex)}</m:oMathPara>`)];
    return new Paragraph({
      style: 'Equation',
      keepNext,
      indent: continued ? { left: 2 * INDENT } : undefined,
      children,
    });
  }

  #place(omml: string): TextRun {
    return new TextRun(`\u202A${this.#equations.push(omml) - 1}`);
  }

  /** With `small`, a plain symbol is set as text: LibreOffice shows every equation in 12 points. */
  #line(content: Line, color?: string, small = false): ParagraphChild[] {
    return content.flatMap((part) => {
      if (typeof part === 'string') return new TextRun({ text: printable(part), color });
      if ('strong' in part)
        return new TextRun({ text: printable(part.strong), bold: true, color: part.tone && COLOURS[part.tone] });
      const runs = small ? symbolRuns(part.tex) : undefined;
      return runs?.map((run) => new TextRun({ ...run, font: 'Times New Roman' })) ?? this.#place(wordMath(part.tex));
    });
  }

  #table({ head, rows }: Table): WordTable {
    const first = 560;
    const other = Math.min(1900, Math.floor((TEXT_WIDTH - INDENT - first) / (head.length - 1)));
    const row = (cells: readonly Line[], tableHeader?: true): TableRow => {
      const paragraphs = cells.map(
        (cell) => new Paragraph({ style: 'Data', keepNext: tableHeader, children: this.#line(cell, undefined, true) }),
      );
      const children = paragraphs.map((paragraph) => new TableCell({ children: [paragraph] }));
      return new TableRow({ children, cantSplit: true, tableHeader });
    };
    const widths = head.map((_, k) => (k === 0 ? first : other));
    return grid([row(head, true), ...rows.map((cells) => row(cells))], widths, true);
  }
}
