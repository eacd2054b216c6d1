import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { batch, NomographError } from '../../index.ts';
import { calculate, formula, input, seededRandom } from '../support/graphs.js';
import { diameter, rejectionOf, shaft } from './graphs.js';

const read = async (variants, options, calculation = shaft()) => {
  const rows = await batch(calculation, variants, { get: ['d'], ...options });
  return {
    warnings: rows.warnings,
    ids: rows.columns.map(({ id }) => id),
    rows: Array.from(rows, ({ values, error }) => error?.message ?? values),
  };
};
const design = (name, P, n) => [name, P, n, expect.closeTo(diameter(P, n), 11)];
const clean = [design('Иванов', 7.5, 1450), design('Lee', 11, 960)];

const TEXT = 'Name,P,n\nИванов,7.5,1450\nLee,11,960\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1251 = (text) =>
  Uint8Array.from(text, (letter) => (letter > '~' ? letter.codePointAt(0) - 0x350 : letter.codePointAt(0)));

describe('a file reads like a clean one', () => {
  test.each([
    ['as text', TEXT],
    [
      'as rows',
      [
        ['Name', 'P', 'n'],
        ['Иванов', 7.5, '1450'],
        ['Lee', '11 kW', 960],
      ],
    ],
    ['with a byte-order mark and CRLF', Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`)],
    ['with CR alone, and none at the end', TEXT.trim().replaceAll('\n', '\r')],
    ['in UTF-16 with tabs', utf16(`\uFEFF${TEXT.replaceAll(',', '\t')}`)],
    ['in UTF-16 without a mark, big-endian', utf16(TEXT).swap16()],
    [
      'in Windows-1251 with labels',
      windows1251('Name;Мощность, кВт;частота вращения, об/мин\nИванов;7,5;1450\nLee;11;960'),
    ],
    ['with units in the header', 'Name,P [W],Speed (rev/s)\nИванов,7500,24.166666666666668\nLee,11000,16'],
    ['with units in a row of their own', 'Name;P;n\n;W;[rpm]\nИванов;7500;1450\nLee;11000;960'],
    ['with ids under labels', 'Name;Power;Speed\n;P, W;n\nИванов;7500;1450\nLee;11000;960'],
    ['with units in the cells', 'Name,P [W],n\nИванов,7.5 kW,1450 1/min\nLee,11000,960rpm'],
    ['with a label and its id', 'Name;Power P, kW;Speed (n)\nИванов;7,5;1 450\nLee;11;960'],
    ['with quoted decimal commas', 'Name, "P, kW", n\nИванов, "7,5", 1450\nLee, 11, 960'],
    [
      'with a title, empty rows and columns',
      'sep=;\n"Shafts; 2nd year, group 4";;;;\n\n;Name;P;n;\n;;;;\n;Иванов;7,5;1450;\n\n;Lee;11;960;\n;;;;\n',
    ],
    ['with its header repeated, and a remark', 'Name,P,n\nИванов,7.5,1450\n# page 2\nName,P,n\nLee,11,960'],
    ['with a separator after each row', 'Name,P,n\nИванов,7.5,1450,\nLee,11,960,'],
    ['with pasted spaces', 'Name ,\u00A0P\u200B, n\n Иванов ,7.5\u00A0, 1\u202F450\nLee,11,960'],
  ])('%s', async (_, variants) => {
    const { rows, ids, warnings } = await read(variants);
    expect([ids, warnings]).toEqual([['Name', 'P', 'n', 'd'], []]);
    expect(rows).toEqual(clean.map((row) => row.with(2, expect.closeTo(row[2], 10))));
  });

  test('with one column and decimal commas', async () => {
    expect((await read('P, kW\n7,5\n11')).rows.map(([P]) => P)).toEqual([7.5, 11]);
  });

  test('across the pieces that it is read in', async () => {
    const names = Array.from({ length: 6000 }, (_, k) => `ряд\n"${k}"`);
    const text = `Name,P\r\n${names.map((name, k) => `"${name.replaceAll('"', '""')}",${k}\r\n`).join('')}`;
    expect((await read(Buffer.from(text), { get: [] })).rows).toEqual(names.map((name, k) => [name, k]));
  });
});

describe('the decimal mark', () => {
  const speeds = async (text, options) =>
    (await read(text, options)).rows.map((row) => (Array.isArray(row) ? row[1] : row));

  test('is settled by the separator and the other cells', async () => {
    expect(await speeds('P;n\n5;1,450')).toEqual([1.45]);
    expect(await speeds('P\tn\n5\t1.450')).toEqual([1.45]);
    expect(await speeds('P;n\n7.5;1.450')).toEqual([1.45]);
    expect(await read('P;n\n7,5;1.450')).toMatchObject({
      rows: [[7.5, 1450, expect.anything()]],
      warnings: [expect.stringMatching(/read as 1450/u)],
    });
    expect(await speeds('P,n\n7.5,"1,450"')).toEqual([1450]);
  });

  test.each(['P\tn\n5\t1,450', 'P,n\n5,"1,450"', 'P;n\n5;1.450', 'P;n\n7,5;1.450\n7.5;1.450'])(
    'is not guessed in %j',
    async (text) => {
      expect((await speeds(text))[0]).toMatch(/two readings, 1.45 and 1450/u);
    },
  );

  test('can be stated', async () => {
    expect(await speeds('P;n\n5;1.450', { decimalMark: ',' })).toEqual([1450]);
    expect(await speeds('P;n\n5;1.450', { decimalMark: '.' })).toEqual([1.45]);
  });
});

test('a bad row gets its own error, and the rest compute', async () => {
  const { rows } = await read(
    'Name,P,n\na,lots,960\nb,5 mm,960\nc,-1,960\nd,,960\ne,5\nf,7,5,960\ng,5,0\nh,01.05.2024,960\nLee,11,960',
  );
  const causes = [
    /does not start with a number/u,
    /a length/u,
    /at least 0 kW/u,
    /P: the cell is empty/u,
    /n: the cell is empty/u,
    /decimal comma needs quotes/u,
    /^T: /u,
    /is a date/u,
  ];
  expect(rows).toEqual([...causes.map((cause) => expect.stringMatching(cause)), clean[1]]);
});

test('carried text is kept as it is, and a row of totals gets a warning', async () => {
  const { rows, warnings } = await read('Name;P\n;-\n👩‍🔬 1.10;1\nИтого;1', { get: [] });
  expect([rows[0], warnings]).toEqual([['👩‍🔬 1.10', 1], [expect.stringMatching(/looks like a total/u)]]);
});

test('choices, flags, lists and optional inputs are read as they are typed', async () => {
  const calculation = calculate(
    input('steel', 'soft', { choices: ['soft', 'hard'], choiceLabels: { hard: { en: 'Hardened', ru: 'Закалённая' } } }),
    input('keyed', false),
    input('loads', [1, 2]),
    input('size', undefined, { unit: 'mm', optional: true }),
    formula('d', 'default(size, 1 mm*sum(loads))*(keyed ? 2 : 1)*(steel == "hard" ? 10 : 1)'),
  );
  const { rows } = await read('steel;keyed;loads;size\nзакалённая;да;"1; 2,5";\nSOFT;FALSE;4;7', {}, calculation);
  expect(rows).toEqual([
    ['hard', true, [1, 2.5], null, 70],
    ['soft', false, [4], 7, 7],
  ]);
});

describe('a header', () => {
  test.each([
    ['tua', /meant for the input tau/u],
    ['Powr [kW]', /meant for the input P/u],
    ['p', /meant for the input P/u],
    ['P_kW', /meant for the input P/u],
    ['Motor power', /meant for the input P/u],
    ['T [N m]', /T is computed/u],
  ])('%s is carried through with a warning', async (heading, warning) => {
    const { rows, warnings } = await read(`n,${heading}\n1450,007`);
    expect([rows, warnings]).toEqual([
      [[1450, '007', expect.closeTo(diameter(7.5), 11)]],
      [expect.stringMatching(warning)],
    ]);
  });

  test('in Cyrillic letters that look Latin is read, if its unit fits', async () => {
    expect(await read('Р, кВт;N\n11;1')).toMatchObject({
      ids: ['P', 'N', 'd'],
      warnings: [expect.stringMatching(/read as P/u), expect.stringMatching(/input n/u)],
    });
  });

  test('can be assigned to an input or a pin, or to nothing', async () => {
    const { rows } = await read('Motor (hp);P\n10;1', { columns: { 'Motor (hp)': 'P', P: '' }, get: ['T'] });
    expect(rows[0].slice(0, 2)).toEqual([expect.closeTo(7.457, 3), 1]);
    expect((await read('T\n100', { columns: { T: 'T' } })).rows[0][1]).toBeCloseTo(
      Math.cbrt(16e5 / (25 * Math.PI)),
      11,
    );
  });

  test('has a warning for an input that is set above it', async () => {
    expect((await read('tau = 30 MPa\nP;n\n1;1')).warnings).toEqual([expect.stringMatching(/row 1 names tau/u)]);
  });
});

test.each([
  ['', /is empty/u],
  ['P,n\n', /no row below/u],
  ['1,2\n3,4', /Its inputs are P, n and tau/u],
  ['Powr,x\n3,4', /Is "Powr" meant for P/u],
  ['P,Power\n1,2', /both give P/u],
  ['P [mm],n\n1,2', /names P, but not a unit of it/u],
  ['P,n [Hz]\n1,2', /two readings/u],
  ['P,n\nmm,rpm\n1,2', /unit under the heading of P/u],
  ['P [kW],n\n1,2\nP [W],n\n1,2', /second header/u],
  ['Variant;1;2\nP;5;7\nn;960;1450', /Transpose/u],
  ['Name,P\na,1\n"b,2\nc,3', /quotation mark in row 3/u],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0), /old \.xls/u],
  [Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0), /damaged or cut off/u],
])('%j is refused with its cause', async (variants, cause) => {
  expect(await rejectionOf(read(variants))).toMatchObject({ code: 'bad-file', message: expect.stringMatching(cause) });
});

test('shards join to the whole, and share its decimal mark', async () => {
  const text = 'P\tn\n5\t1,450\n\n6\t960\n7,5\t730';
  const parts = await Promise.all(['1/2', '2/2'].map((shard) => read(text, { shard })));
  expect(parts.flatMap(({ rows }) => rows)).toEqual((await read(text)).rows);
  expect(parts[0].rows[0][1]).toBe(1.45);
});

describe('an input in per cent', () => {
  const efficiency = () => calculate(input('eta', '90 %'), input('P', '1 kW'), formula('d', 'eta', { unit: '' }));

  test.each([
    'eta [-]\n0.95',
    'eta (1)\n0.95',
    'eta,P\n-,kW\n0.95,1',
    'eta\n-\n95',
    'eta\n---\n95',
    'eta,P\n,kW\n95,1',
    'eta [%]\n95',
    'eta [-]\n95 %',
  ])('is 95 per cent in %j', async (text) => {
    const { rows, warnings } = await read(text, {}, efficiency());
    expect([rows.map((row) => row.at(-1)), warnings]).toEqual([[expect.closeTo(0.95, 12)], []]);
  });

  test('warns of a bare fraction, and of a percentage among fractions', async () => {
    expect((await read('eta [-]\n95', {}, efficiency())).warnings).toEqual([expect.stringMatching(/read as 9500 %/u)]);
    expect((await read('eta\n0.95\n0.9', {}, efficiency())).warnings).toEqual([
      expect.stringMatching(/0\.95 is read as 0\.95 %.*"eta \[-\]"/u),
    ]);
  });
});

test('an assigned column keeps the unit in its heading, or says that it found none', async () => {
  expect((await read('P_W\n7500', { columns: { P_W: 'P' } })).rows[0][0]).toBe(7.5);
  expect((await read('P_1\n7.5', { columns: { P_1: 'P' } })).rows[0][0]).toBe(7.5);
  expect((await read('Motor (horses)\n5', { columns: { 'Motor (horses)': 'P' } })).warnings).toEqual([
    expect.stringMatching(/no known unit/u),
  ]);
});

test('a row of units further down is passed over if it repeats those above, and refused if it does not', async () => {
  expect((await read('P,n\nW,rpm\n7500,960\nP,n\nW,rpm\n11000,960')).rows.map(([P]) => P)).toEqual([7.5, 11]);
  for (const text of ['P,n\n7.5,960\nW,rpm\n7500,960', 'P,n\nkW,rpm\n7.5,960\nP,n\nW,rpm\n7500,960'])
    expect((await rejectionOf(read(text))).message).toMatch(/second header, with P in another unit/u);
});

describe('a workbook', () => {
  const workbook = (...sheets) => writeWorkbook(sheets.map((data, k) => ({ data, sheet: `Sheet${k + 1}` }))).toBuffer();
  async function edited(data, edit) {
    const parts = unzipSync(await workbook(data));
    const name = 'xl/worksheets/sheet1.xml';
    return zipSync({ ...parts, [name]: strToU8(edit(strFromU8(parts[name]))) }, { level: 1 });
  }

  test('is read from the sheet that names inputs, or the one asked for', async () => {
    const bytes = await workbook(
      [['Read me']],
      [['Shafts'], [], ['Name', 'P [kW]', 'Speed'], ['Иванов', 7.5, 1450], ['Lee', '11 kW', 960]],
      [['P'], [3]],
    );
    expect(await read(bytes)).toMatchObject({
      rows: clean,
      warnings: [expect.stringMatching(/"Sheet2" is read, and not "Sheet3"/u)],
    });
    expect((await read(bytes, { sheet: 'Sheet3' })).rows[0][0]).toBe(3);
    expect((await rejectionOf(read(bytes, { sheet: 'Sheet9' }))).message).toMatch(/no sheet/u);
  });

  test('gives a percentage as it is shown, and takes no error, date or uncomputed formula for a number or an empty cell', async () => {
    const calculation = calculate(input('slip', '2 %', { optional: true }), formula('d', 'default(slip, 1)'));
    const data = [
      ['slip [%]'],
      [{ value: 0.07, format: '0.0%' }],
      [7],
      [111],
      [222],
      [{ value: new Date(Date.UTC(2024, 4, 1)), format: 'dd.mm.yyyy' }],
    ];
    const bytes = await edited(data, (xml) =>
      xml
        .replace(/<c r="A4".*?<\/c>/u, '<c r="A4" t="e"><f>1/0</f><v>#DIV/0!</v></c>')
        .replace('<v>222</v>', '<f>A2</f><v/>'),
    );
    const { rows } = await read(bytes, { get: [] }, calculation);
    expect(rows).toEqual([
      [7],
      [7],
      ...[/#DIV\/0!/u, /never computed/u, /is a date/u].map((cause) => expect.stringMatching(cause)),
    ]);
  });

  test.each([
    ['0.0 "W"', 7500, 7.5],
    ['0\\ \\W', 7500, 7.5],
    ['#,##0.0," kW"', 7500, 7.5],
    ['[Blue]General" W";[Red]-0', 7500, 7.5],
    ['#,##0.00_);(#,##0.00)', 7.5, 7.5],
    ['0.00E+00', 7.5, 7.5],
    ['# ?/?', 7.5, 7.5],
    ['0 "pcs"', 7.5, 7.5],
    ['0 "kg"', 7.5, expect.stringMatching(/is a mass/u)],
  ])('gives a number in the unit that its format %s shows', async (format, value, expected) => {
    const bytes = await workbook([['P', 'Note'], [0, 1].map(() => ({ value, format }))]);
    expect((await read(bytes, { get: [] })).rows).toEqual([
      typeof expected === 'number' ? [expected, value] : expected,
    ]);
  });

  test('is read however its XML is spelt, and refused if that is cut off', async () => {
    const sheet =
      '<x:worksheet xmlns:x="a"><x:sheetData><!-- <x:row> --><x:row><x:c t="inlineStr"><x:is><x:t>Name</x:t></x:is></x:c>' +
      "<x:c/><x:c t='inlineStr'><x:is><x:r><x:t>Po</x:t></x:r><x:r><x:t>wer</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c></x:row>" +
      '<x:row r="2"/><x:row r="7"><x:c t="str"><x:f>A1</x:f><x:v>&#x4C;&#101;e &amp; <![CDATA[<Co>]]></x:v></x:c>' +
      '<x:c r="C7">\n<x:v>7.5</x:v>\n</x:c></x:row></x:sheetData></x:worksheet>';
    const readAs = async (xml) => read(await edited([['P']], () => xml), { get: [] });
    expect((await readAs(sheet)).rows).toEqual([['Lee & <Co>', 7.5]]);
    expect((await rejectionOf(readAs(sheet.split('</x:sheetData>')[0]))).message).toMatch(/cut off/u);
  });

  test('is refused past its limits, before it is unpacked or filled', async () => {
    const far = await edited([['P'], [1]], (xml) =>
      xml.replace('</sheetData>', '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row></sheetData>'),
    );
    expect(await rejectionOf(read(far))).toMatchObject({
      code: 'limit',
      message: expect.stringMatching(/row 1000000 and column 16384/u),
    });
    // The directory at the end of the archive declares the unpacked size of each part.
    const large = Buffer.from(
      await edited([['P'], [1]], (xml) => xml + Array.from({ length: 2e4 }, seededRandom(1)).join()),
    );
    large.writeUInt32LE(2 ** 26, large.lastIndexOf('xl/worksheets/sheet1.xml') - 46 + 24);
    expect(await rejectionOf(read(large))).toMatchObject({
      code: 'limit',
      message: expect.stringMatching(/unpacked size/u),
    });
  });
});

test('a damaged file gives rows or a NomographError, and nothing else', async () => {
  const random = seededRandom(11);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const samples = [
    Buffer.from(`Title\n"Name";P [kW];n, rpm\n"a;b";7,5;1 450\nИванов;1e3;2"\n`),
    await writeWorkbook([
      ['P', 'n'],
      [1, 2],
    ]).toBuffer(),
  ];
  for (let round = 0; round < 300; round++) {
    const bytes = Uint8Array.from(samples[Number(round % 5 === 0)]);
    for (let k = 0; k < 3; k++)
      bytes[Math.floor(random() * bytes.length)] = pick([0, 10, 13, 34, 44, 59, 91, 255, random() * 256]);
    const outcome = await read(bytes.subarray(0, pick([bytes.length, bytes.length, random() * bytes.length]))).catch(
      (error) => error,
    );
    expect(outcome instanceof NomographError || Array.isArray(outcome.rows), String(outcome.stack)).toBe(true);
  }
});

test('a date among the rows of a script is carried as text, and is no number', async () => {
  const date = new Date(Date.UTC(2024, 4, 1));
  const { rows } = await read(
    [
      ['Due', 'P'],
      [date, 1],
      [null, date],
    ],
    { get: [] },
  );
  expect(rows).toEqual([['2024-05-01', 1], expect.stringMatching(/is a date/u)]);
});

test('an unknown heading gets a warning if its unit fits an input that has no column', async () => {
  expect((await read('Drive (hp),Mass (kg),Other (rpm),n\n5,1,2,960')).warnings).toEqual([
    'the column "Drive (hp)" is only carried through. Is it meant for the input P?',
  ]);
});
