import { NomographError } from '../../errors.ts';
import { formatNumber } from '../../units/format-number.ts';
import type { DecimalMark } from '../../units/read-number.ts';
import { quoted } from '../../wording.ts';
import { type Header, type InputColumn, withSubheading } from './header.ts';
import type { Headings } from './headings.ts';
import { isBlank, type SheetCell, textIn } from './sheet.ts';

/** All that is needed to read any one row of a table of variants. */
export interface Layout {
  /** In the order of the file. */
  readonly columns: readonly (InputColumn | { readonly column: number; readonly heading: string })[];
  /** `unsettled` refuses both 1,500 and 1.500; nothing refuses only the first. */
  readonly mark: DecimalMark | 'unsettled' | undefined;
  /** In a file parted by commas: how many cells a row may fill, and how many it may have. More are a sign of decimal commas. */
  readonly bounds?: { readonly filled: number; readonly cells: number };
}

/** A number whose one point or comma could as well group thousands. */
export const TWO_READINGS = /^[-+−]?[1-9]\d{0,2}([.,])\d{3}(?![\d.,])/u;
const DECIMAL =
  /^[-+−]?(?:\d{1,3}(?:[ \u00A0\u202F'’]\d{3})+|\d*)([.,])\d+(?![\d.,])|^[-+−]?\d{1,3}(?:[.,]\d{3})+([.,])\d{1,2}(?![\d.,])/u;

const TOTAL = /^(?:(?:grand )?totals?|sum|average|итого|всего|сумма|среднее):?$/iu;

function markIn(text: string): DecimalMark | undefined {
  const found = DECIMAL.exec(text);
  return !found || TWO_READINGS.test(text) ? undefined : ((found[1] ?? found[2]) as DecimalMark);
}

/** The rows that hold designs. Empty ones, remarks after a #, and the header where it is repeated are passed over. */
export function* designsIn({ sheet, texts, inputs, end }: Header, headings: Headings): Generator<readonly SheetCell[]> {
  let index = -1;
  const [{ column: first }] = inputs;
  function refuseSecondHeader(id: string): never {
    const reason = `row ${index + 1} is a second header, with ${id} in another unit. Put each table in a file of its own.`;
    throw new NomographError('bad-file', reason, { line: index + 1 });
  }
  const repeats = (row: readonly SheetCell[]): boolean =>
    inputs.every(({ column, id, unit }) => {
      const text = textIn(row[column]);
      const naming = text === texts[column] ? { ids: [id], unit } : headings.read(text);
      if (naming?.ids.includes(id) && naming.unit !== unit) refuseSecondHeader(id);
      return naming?.ids.includes(id);
    });
  function repeatsUnits(row: readonly SheetCell[]): boolean {
    const named = inputs.filter(({ column }) => /[^-–—]/u.test(textIn(row[column])));
    const isUnit = ({ column, id }: InputColumn): boolean =>
      !/^[\d.,]+$/u.test(textIn(row[column])) &&
      Boolean(headings.unitFor(id, textIn(row[column]).replace(/^\[(.*)\]$|^\((.*)\)$/u, '$1$2')).unit);
    if (named.length === 0 || !named.every(isUnit)) return false;
    const bare = named.map(({ column, id }) => ({ column, id }));
    const other = withSubheading(row, bare, headings)?.find(
      ({ id, unit }, k) => unit !== (named[k].unit ?? headings.ownUnit(id)),
    );
    if (other) refuseSecondHeader(other.id);
    return true;
  }
  for (const row of sheet.rows()) {
    if (++index < end) continue;
    const cell = row[first];
    const isPlain = typeof cell === 'number' || (typeof cell === 'string' && cell >= '0' && cell < ':');
    const isRemark = (): boolean =>
      /^(?:# |```$)/u.test(textIn(row[0])) && inputs.every(({ column }) => column === 0 || !textIn(row[column]));
    if (isPlain || !(isBlank(row) || isRemark() || repeats(row) || repeatsUnits(row))) yield row;
  }
}

/** For an input in per cent: a bare number that looks like a fraction, or like a percentage in a column of fractions. */
function perCentDoubt({ id, unit }: InputColumn, text: string): string | undefined {
  const value = Math.abs(Number(text.replace(',', '.')));
  if (unit === undefined && value > 0 && value < 1)
    return `${id} is in per cent, so ${text} is read as ${text} %. For fractions, head its column "${id} [-]".`;
  if (unit === '' && value > 2)
    return `the header gives ${id} as a pure number, so ${text} is read as ${formatNumber(100 * value)} %. For per cent, head its column "${id} [%]".`;
  return undefined;
}

export interface Survey {
  readonly layout: Layout;
  readonly count: number;
  /** By column of the layout, its longest text. */
  readonly widths: readonly number[];
}

/** Reads the whole table once, for what no single row can tell: how many there are, and which is the decimal mark. */
export function survey(
  header: Header,
  headings: Headings,
  stated: DecimalMark | undefined,
  warn: (text: string) => void,
): Survey {
  const { sheet, texts, inputs } = header;
  const inputAt = new Map(inputs.map((input) => [input.column, input]));
  const widths = texts.map(() => 0);
  const marks = { input: new Set<DecimalMark>(), carried: new Set<DecimalMark>() };
  const doubtful = new Map<string, string>();
  let [count, fewest] = [0, Infinity];
  let last: readonly SheetCell[] = [];
  const inPerCent = new Set(inputs.filter(({ id, unit }) => !unit && headings.ownUnit(id) === '%'));
  for (const row of designsIn(header, headings)) {
    count++;
    last = row;
    fewest = Math.min(fewest, row.length);
    for (const input of inPerCent) {
      const doubt = perCentDoubt(input, textIn(row[input.column]));
      if (!doubt) continue;
      warn(doubt);
      inPerCent.delete(input);
    }
    for (let column = 0; column < row.length; column++) {
      const text = textIn(row[column]);
      widths[column] = Math.max(widths[column] ?? 0, text.length);
      if (typeof row[column] !== 'string' || !/[.,]/u.test(text)) continue;
      const isInput = inputAt.has(column);
      const mark = markIn(text);
      if (mark) marks[isInput ? 'input' : 'carried'].add(mark);
      const sign = isInput && !mark && TWO_READINGS.exec(text)?.[1];
      if (sign && !doubtful.has(sign)) doubtful.set(sign, text);
    }
  }

  const total = last.map(textIn).find((text) => TOTAL.test(text));
  if (total) warn(`the last row, ${quoted(total)}, looks like a total, but is computed as a design`);

  function settled(): Layout['mark'] {
    if (marks.input.size > 0) return marks.input.size > 1 ? 'unsettled' : [...marks.input][0];
    // Elsewhere 1.2 may number a section, but 1,2 is a number.
    const commas = marks.carried.has(',') && !marks.carried.has('.');
    if (sheet.separator === ',') return commas || doubtful.has(',') ? undefined : '.';
    if (!commas && sheet.separator !== ';') return undefined;
    return doubtful.has('.') ? 'unsettled' : ',';
  }
  const mark = stated ?? settled();
  const grouped = !stated && (mark === '.' || mark === ',') && doubtful.get(mark === '.' ? ',' : '.');
  if (grouped) {
    const whole = grouped.replace(/[.,]/u, '');
    warn(
      `${quoted(grouped)} is read as ${whole}, since the other numbers have a decimal ${mark === '.' ? 'point' : 'comma'}`,
    );
  }

  const filled = texts.findLastIndex(Boolean) + 1;
  const bounds = sheet.separator === ',' ? { filled, cells: Math.max(texts.length, fewest) } : undefined;
  const columns = widths.flatMap((width, column): Layout['columns'] => {
    const input = inputAt.get(column);
    if (input) return [input];
    const unnamed = width > 0 && !(bounds && column >= filled);
    return texts[column] || unnamed ? [{ column, heading: texts[column] || `column ${column + 1}` }] : [];
  });
  return { layout: { columns, mark, bounds }, count, widths: columns.map(({ column }) => widths[column]) };
}
