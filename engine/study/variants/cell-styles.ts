import { dateText, type SheetCell } from './sheet.ts';
import { attribute, tagsIn } from './xml.ts';

/** What a cell's number means to the one who sees it. */
export type Style = (value: number) => SheetCell;

const [formatId, formatCode] = ['numFmtId', 'formatCode'].map(attribute);

const DAY_MS = 86_400_000;
const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*]./gu;

/** The formats that ECMA-376 gives only a number, where they are per cent, a date or a time. */
function builtInCode(id: number): string {
  if (id === 9 || id === 10) return '0%';
  const dates = [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ];
  return dates.some(([from, to]) => id >= from && id <= to) ? 'yyyy' : '';
}

const scaled = (value: number, factor: number): number =>
  factor === 1 ? value : Number((value * factor).toPrecision(15));

function styleOf(code: string, dayZero: number): Style | undefined {
  // Signs stand in for quoted text, so that it is not taken for digits or dates. Only the first section counts.
  const [signs] = code.replace(LITERAL, (literal) => '"'.repeat(literal.length)).split(';');
  if (/[dmyhs]/iu.test(signs)) return (days) => dateText(new Date(Math.round(dayZero + days * DAY_MS)));
  if (signs.includes('%')) return (value) => ({ value: scaled(value, 100), unit: '%' });
  const [number, thousands = ''] = /^.*(?:[0#?]|general)(,*)/iu.exec(signs) ?? [];
  if (number === undefined) return undefined;
  const unit = code.slice(number.length, signs.length).replace(LITERAL, '$1$2$3').trim();
  return unit ? (value) => ({ value: scaled(value, 1000 ** -thousands.length), unit, stored: value }) : undefined;
}

/** By a style's number, what it makes of a cell's number: a date, a percentage, or a number with the text shown after it. */
export function stylesIn(xml: string, countsFrom1904: boolean): (Style | undefined)[] {
  const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const codes = new Map<number, string>();
  const known = new Map<number, Style | undefined>();
  const styles: (Style | undefined)[] = [];
  let isListed = false;
  for (const tag of tagsIn(xml)) {
    if (tag.name === '/cellXfs') break;
    isListed ||= tag.name === 'cellXfs';
    const id = Number(formatId(tag) ?? 0);
    // A spreadsheet allows a format 255 characters.
    if (tag.name === 'numFmt') codes.set(id, formatCode(tag)?.slice(0, 255) ?? '');
    if (tag.name !== 'xf' || !isListed) continue;
    if (!known.has(id)) known.set(id, styleOf(codes.get(id) ?? builtInCode(id), dayZero));
    styles.push(known.get(id));
  }
  return styles;
}
