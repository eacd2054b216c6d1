import {
  AlignmentType,
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  type IParagraphOptions,
  type ISectionOptions,
  Packer,
  PageNumber,
  Paragraph,
  type ParagraphChild,
  SectionType,
  Tab,
  Table as WordTable,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { type Block, type Line, type Picture, type Report, type Table, type Writers, written } from '../blocks.ts';
import { printable } from '../markup.ts';
import { wordMath } from './word-math.ts';
import { COLOURS, COLUMN_GAP, INDENT, PAGE, styles, TEXT_WIDTH } from './word-style.ts';

const tabStops = [{ type: 'right', position: TEXT_WIDTH }] as const;

type Content = Paragraph | WordTable;

/** A run that holds an equation's place until the document is packed. No text can, as `printable` keeps U+202A out. */
const PLACE = /<w:r><w:t xml:space="preserve">\u202A(\d+)<\/w:t><\/w:r>/gu;

/** Gives Word's elements for blocks, and keeps their equations: `docx` has no matrices, accents or upright runs of its own. */
class Body {
  readonly equations: string[] = [];
  /** Whether the paragraph being made must stay on the page of the next. */
  #keepNext = false;

  readonly #writers: Writers<Content[]> = {
    heading: ({ level, text }) => [
      new Paragraph({
        text: printable(text),
        heading: ([HeadingLevel.HEADING_1, HeadingLevel.HEADING_2, HeadingLevel.HEADING_3] as const)[level - 2],
      }),
    ],
    paragraph: ({ content, tone }) => [
      this.#paragraph({
        style: tone === 'aside' ? 'Aside' : this.#style,
        children: this.#line(content, tone && COLOURS[tone]),
      }),
    ],
    list: ({ items }) => items.map((item) => new Paragraph({ text: printable(item), bullet: { level: 0 } })),
    equation: ({ lines }) =>
      lines.map(
        (tex, k) =>
          new Paragraph({
            style: 'Equation',
            keepNext: this.#keepNext || k < lines.length - 1,
            indent: k > 0 ? { left: 2 * INDENT } : undefined,
            children: [
              this.#math(
                `<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>${wordMath(tex)}</m:oMathPara>`,
              ),
            ],
          }),
      ),
    table: (table) => [this.#table(table), ...(table.shares ? [] : [new Paragraph({ style: 'Gap' })])],
    figure: (figure) => [
      new Paragraph({ alignment: AlignmentType.CENTER, keepNext: true, children: [picture(figure)] }),
      new Paragraph({ style: 'Caption', text: printable(figure.caption) }),
    ],
    step: ({ number, label, source, blocks }) => [
      new Paragraph({
        style: 'Step',
        tabStops,
        children: [
          new TextRun({ text: `${number}  `, bold: true }),
          new TextRun(printable(label)),
          ...(source
            ? [new TextRun({ children: [new Tab(), printable(source)], color: COLOURS.aside, size: 16 })]
            : []),
        ],
      }),
      ...this.write(blocks, 'StepText', true),
    ],
  };
  #style: string | undefined;

  /** `style` is that of plain paragraphs. Blocks that are `together` stay on one page. */
  write(blocks: readonly Block[], style?: string, together = false): Content[] {
    return blocks.flatMap((block, k) => {
      [this.#style, this.#keepNext] = [style, together && k < blocks.length - 1];
      return written(block, this.#writers);
    });
  }

  #paragraph(options: IParagraphOptions): Paragraph {
    return new Paragraph({ ...options, keepNext: this.#keepNext || undefined });
  }

  #math(omml: string): TextRun {
    return new TextRun(`\u202A${this.equations.push(omml) - 1}`);
  }

  #line(content: Line, color?: string): ParagraphChild[] {
    return content.map((part) => {
      if (typeof part === 'string') return new TextRun({ text: printable(part), color });
      if ('tex' in part) return this.#math(wordMath(part.tex));
      return new TextRun({ text: printable(part.strong), bold: true, color: part.tone && COLOURS[part.tone] });
    });
  }

  #table({ head, rows, shares }: Table): WordTable {
    const widths = shares
      ? shares.map((share) => Math.round((share * (TEXT_WIDTH - COLUMN_GAP)) / 2))
      : head!.map((_, k) =>
          k === 0 ? 560 : Math.min(1900, Math.floor((TEXT_WIDTH - INDENT - 560) / (head!.length - 1))),
        );
    const rule = { style: BorderStyle.SINGLE, size: 2, color: 'C9CFD6' };
    const side = shares ? { style: BorderStyle.NONE } : rule;
    const row = (cells: readonly Line[], tableHeader?: true): TableRow => {
      const across = cells.length === 1;
      const children = cells.map((cell, k) => {
        const paragraph = new Paragraph({
          style: across ? 'TableHeading' : shares ? 'Summary' : 'Data',
          alignment: shares && k === widths.length - 1 ? AlignmentType.RIGHT : undefined,
          keepNext: tableHeader,
          children: this.#line(cell),
        });
        return new TableCell({ children: [paragraph], columnSpan: across ? widths.length : undefined });
      });
      return new TableRow({ children, cantSplit: true, tableHeader });
    };
    return new WordTable({
      layout: TableLayoutType.FIXED,
      width: { size: widths.reduce((sum, width) => sum + width), type: WidthType.DXA },
      columnWidths: widths,
      indent: { size: shares ? 0 : INDENT, type: WidthType.DXA },
      margins: { left: 30, right: 30 },
      borders: { top: side, bottom: rule, insideHorizontal: rule, left: side, right: side, insideVertical: side },
      rows: [...(head ? [row(head, true)] : []), ...rows.map((cells) => row(cells))],
    });
  }
}

/** Word reads the SVG from an extension of the picture. LibreOffice before 24.2 reads the fallback, so that is the SVG too. */
function picture({ svg, width, height, caption, number }: Picture): ImageRun {
  const data = strToU8(svg);
  return new ImageRun({
    type: 'svg',
    data,
    fallback: { type: 'svg' as 'png', data },
    transformation: { width, height },
    altText: { id: String(number), name: `figure-${number}`, description: printable(caption) },
  });
}

/** Puts the equations in, and takes out the times that `docx` stamps on the document and on each file in it. */
function finished(packed: Uint8Array, equations: readonly string[]): Uint8Array {
  const files = unzipSync(packed, { filter: ({ name }) => !name.endsWith('/') });
  const change = (name: string, how: (xml: string) => string): void => {
    files[name] = strToU8(how(strFromU8(files[name])));
  };
  change('word/document.xml', (xml) => xml.replace(PLACE, (_, k: string) => equations[Number(k)]));
  change('docProps/core.xml', (xml) => xml.replace(/<dcterms:(created|modified)\b.*?<\/dcterms:\1>/gu, ''));
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}

export async function writeWord(report: Report): Promise<Uint8Array> {
  const body = new Body();
  const pageNumber = new TextRun({ children: [new Tab(), PageNumber.CURRENT, ' / ', PageNumber.TOTAL_PAGES] });
  const foot = new Paragraph({
    style: 'Footer',
    tabStops,
    children: [new TextRun(printable(report.foot)), pageNumber],
  });
  const section = (children: Content[], more: ISectionOptions['properties'] = {}): ISectionOptions => ({
    properties: { page: PAGE, type: SectionType.CONTINUOUS, ...more },
    children,
  });
  const title = new Paragraph({ text: printable(report.title), heading: HeadingLevel.TITLE });
  const whole = new Document({
    title: printable(report.title),
    creator: 'Nomograph',
    lastModifiedBy: 'Nomograph',
    styles: styles(report.language),
    sections: [
      {
        ...section([title, ...body.write(report.opening, 'Opening')]),
        footers: { default: new Footer({ children: [foot] }) },
      },
      section(body.write(report.summary), { column: { count: 2, space: COLUMN_GAP } }),
      section([new Paragraph({ style: 'Opening', text: report.signatures })]),
      ...(report.body.length > 0 ? [section(body.write(report.body), { type: SectionType.NEXT_PAGE })] : []),
    ],
  });
  return finished(new Uint8Array(await Packer.toArrayBuffer(whole)), body.equations);
}
