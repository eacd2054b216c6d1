import {
  Document,
  Footer,
  HeadingLevel,
  type ISectionOptions,
  Packer,
  PageNumber,
  Paragraph,
  SectionType,
  Tab,
  TextRun,
} from 'docx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Report } from '../blocks.ts';
import { printable } from '../markup.ts';
import { type Content, WordBody } from './word-body.ts';
import { COLUMN_GAP, PAGE, styles, tabStops } from './word-style.ts';

/**
 * Puts the equations in, and takes out the times that `docx` stamps on the document and on each file in it.
 * It also wants a bitmap behind each SVG; the SVG itself stands there, which is where LibreOffice 7 looks.
 */
function finished(packed: Uint8Array, body: WordBody): Uint8Array {
  const files = unzipSync(packed, { filter: ({ name }) => !name.endsWith('/') && !name.endsWith('.png') });
  const change = (name: string, how: (xml: string) => string): void => {
    files[name] = strToU8(how(strFromU8(files[name])));
  };
  change('word/document.xml', (xml) => body.withEquations(xml));
  change('word/_rels/document.xml.rels', (xml) => xml.replaceAll('.png"', '.svg"'));
  change('docProps/core.xml', (xml) => xml.replace(/<dcterms:(created|modified)\b.*?<\/dcterms:\1>/gu, ''));
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}

function section(children: Content[], more: ISectionOptions['properties'] = {}): ISectionOptions {
  return { properties: { page: PAGE, type: SectionType.CONTINUOUS, ...more }, children };
}

export async function writeWord(report: Report): Promise<Uint8Array> {
  const body = new WordBody();
  const pageNumber = new TextRun({ children: [new Tab(), PageNumber.CURRENT, ' / ', PageNumber.TOTAL_PAGES] });
  const foot = new Paragraph({
    style: 'Footer',
    tabStops,
    children: [new TextRun(printable(report.foot)), pageNumber],
  });
  const title = new Paragraph({ text: printable(report.title), heading: HeadingLevel.TITLE });
  const whole = new Document({
    title: printable(report.title),
    creator: 'Nomograph',
    lastModifiedBy: 'Nomograph',
    styles: styles(report),
    sections: [
      {
        ...section([title, ...body.write(report.opening, 'Opening')]),
        footers: { default: new Footer({ children: [foot] }) },
      },
      section(body.listings(report.listings), { column: { count: 2, space: COLUMN_GAP } }),
      section([new Paragraph({ style: 'Opening', text: report.signatures })]),
      ...(report.body.length > 0 ? [section(body.write(report.body), { type: SectionType.NEXT_PAGE })] : []),
    ],
  });
  return finished(new Uint8Array(await Packer.toArrayBuffer(whole)), body);
}
