import { strToU8, Zip, ZipDeflate } from 'fflate';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const SHEET = 'xl/worksheets/sheet1.xml';

const relations = (...targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
    .map(([type, target], k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const typed = (part: string, type: string): string =>
  `<Override PartName="/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

/** The least that ECMA-376 asks of a workbook besides its sheet. Style 1 is the header's bold. */
const parts: Readonly<Record<string, string>> = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `${typed('xl/workbook.xml', 'sheet.main')}${typed(SHEET, 'worksheet')}${typed('xl/styles.xml', 'styles')}</Types>`,
  '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': relations(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="Results" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/styles.xml':
    `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
    '<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs></styleSheet>',
};

/**
 * Starts an XLSX file, and gives a function that takes its sheet's XML piece by piece.
 * The libraries that write workbooks hold every cell until the end, which a sweep of a million rows cannot afford.
 */
export function packWorkbook(write: (bytes: Uint8Array) => void): (xml: string, last: boolean) => void {
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    write(bytes);
  });
  function entry(name: string): ZipDeflate {
    const file = new ZipDeflate(name, { level: 1 });
    // A fixed date makes the same study the same bytes.
    file.mtime = new Date(2000, 0, 1);
    zip.add(file);
    return file;
  }
  for (const [name, xml] of Object.entries(parts))
    entry(name).push(strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`), true);
  const sheet = entry(SHEET);
  return (xml, last) => {
    sheet.push(strToU8(xml), last);
    if (last) zip.end();
  };
}
