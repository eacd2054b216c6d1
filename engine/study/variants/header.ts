import { NomographError } from '../../errors.ts';
import { didYouMean, listed, quoted } from '../../wording.ts';
import type { Headings, Naming } from './headings.ts';
import { isBlank, type Sheet, type SheetCell, textIn } from './sheet.ts';

export interface InputColumn {
  readonly column: number;
  readonly id: string;
  /** The unit of its bare numbers, if the header states one. */
  readonly unit?: string;
}

export interface Header {
  readonly sheet: Sheet;
  readonly texts: readonly string[];
  readonly inputs: readonly InputColumn[];
  /** The index of the first row below it. */
  readonly end: number;
}

/** The user's own word on some columns, by heading: the id that each sets, or an empty one to carry it through. */
export type Assignments = Readonly<Record<string, string>>;

interface Candidate {
  readonly sheet: Sheet;
  readonly top: ReturnType<Sheet['top']>;
  readonly index: number;
  readonly namings: readonly (Naming | undefined)[];
  readonly score: number;
}

const MOST_COLUMNS = 16_384;

function refuse(reason: string, line?: number): never {
  throw new NomographError('bad-file', reason, line === undefined ? {} : { line });
}

/** The row that names the most inputs; of equals, the first. */
function bestRow(sheet: Sheet, nameOf: (heading: string) => Naming | undefined): Candidate {
  const top = sheet.top();
  let best: Candidate = { sheet, top, index: 0, namings: [], score: 0 };
  top.forEach((row, index) => {
    const namings = row
      .slice(0, MOST_COLUMNS)
      .map((cell) => (typeof cell === 'string' ? nameOf(textIn(cell)) : undefined));
    const score = namings.reduce((sum, naming) => sum + (naming ? (naming.misfit ? 0.5 : 1) : 0), 0);
    if (score > best.score) best = { sheet, top, index, namings, score };
  });
  return best;
}

function refuseHeadless(candidates: readonly Candidate[], headings: Headings): never {
  const rows = candidates.flatMap(({ top }) => top.filter((row) => !isBlank(row)).slice(0, 5));
  if (rows.length === 0) refuse('the table is empty');
  const near = rows
    .flatMap((row) => row.slice(0, 100).map(textIn))
    .filter((text) => text.length < 60 && !/[\t;|]|,\S/u.test(text))
    .map((text) => [text, headings.near(text, headings.inputs)] as const)
    .find(([, id]) => id !== undefined);
  return refuse(
    `no row is a header that names an input of this graph. Its inputs are ${listed(headings.inputs, 'and', 30)}.` +
      (near ? ` Is ${quoted(near[0])} meant for ${near[1]}?` : ''),
  );
}

/** A second line of the header may give the units, or the ids under the labels. Gives the columns with what it adds. */
export function withSubheading(
  row: readonly SheetCell[],
  inputs: readonly InputColumn[],
  headings: Headings,
): InputColumn[] | undefined {
  const texts = inputs.map(({ column }) => textIn(row[column]));
  const added = inputs.map(({ id }, k) => {
    const naming = headings.read(texts[k]);
    if (naming?.ids.includes(id)) return naming;
    const found = texts[k] === '' ? {} : headings.unitFor(id, texts[k].replace(/^\[(.*)\]$|^\((.*)\)$/u, '$1$2'));
    return { ...(/^[-–—]$/u.test(texts[k]) && found.misfit ? {} : found), ids: [] };
  });
  const isWords = (k: number): boolean => Boolean(added[k].unit) || added[k].ids.length > 0;
  const isNumber = (text: string): boolean => /^[-+]?[\d.,]+(?!\/)/u.test(text) && !/^1(?:\/|$)/u.test(text);
  const isRuled = texts.some(Boolean) && row.every((cell) => /^[-–—]*$/u.test(textIn(cell)));
  if (isRuled) return [...inputs];
  if (!added.some((_, k) => isWords(k)) || texts.some(isNumber)) return undefined;
  return inputs.map((input, k) => {
    const { unit = input.unit, misfit } = added[k];
    if (misfit) refuse(`the unit under the heading of ${input.id} does not fit: ${misfit.reason}`);
    if (input.unit !== undefined && unit !== input.unit)
      refuse(`the header gives ${input.id} in both ${input.unit} and ${unit}`);
    return { ...input, unit };
  });
}

function inputsOf(
  { namings, index }: Candidate,
  texts: readonly string[],
  warn: (text: string) => void,
): InputColumn[] {
  const inputs: InputColumn[] = [];
  for (const [column, naming] of namings.entries()) {
    if (!naming) continue;
    const { ids, unit, misfit, loose, unread } = naming;
    const [id, heading] = [ids[0], quoted(texts[column])];
    const elsewhere = namings.some(
      (other) => other !== naming && other?.ids[0] === id && !other.misfit && !other.loose,
    );
    if ((misfit || loose) && elsewhere) continue;
    if (ids.length > 1)
      refuse(`the heading ${heading} is the label of ${listed(ids, 'and')}. Write the id.`, index + 1);
    if (misfit) refuse(`the heading ${heading} names ${id}, but not a unit of it: ${misfit.reason}`, index + 1);
    const twin = inputs.find((input) => input.id === id);
    if (twin)
      refuse(
        `columns ${twin.column + 1} and ${column + 1}, ${quoted(texts[twin.column])} and ${heading}, both give ${id}`,
        index + 1,
      );
    if (loose) warn(`the column ${heading} is read as ${id}, whose id is spelt otherwise`);
    if (unread) warn(`the heading ${heading} shows no known unit, so its bare numbers take that of ${id}`);
    inputs.push({ column, id, unit });
  }
  return inputs;
}

/** Finds the header among the readings of a file: the sheets of a workbook, or a text under each separator. */
export function findHeader(
  sheets: readonly Sheet[],
  headings: Headings,
  assignments: Assignments,
  warn: (text: string) => void,
): Header {
  const nameOf = (heading: string): Naming | undefined => {
    if (heading === '') return undefined;
    if (!Object.hasOwn(assignments, heading)) return headings.read(heading);
    return assignments[heading] === '' ? undefined : headings.assigned(heading, assignments[heading]);
  };
  const candidates = sheets.map((sheet) => bestRow(sheet, nameOf));
  const best = candidates.reduce((one, other) => (other.score > one.score ? other : one));
  const { sheet, top, index, score } = best;
  const downwards = candidates.some(
    (each) =>
      new Set(each.top.flatMap((row) => (row.length > 1 && nameOf(textIn(row[0]))?.ids) || [])).size >
      Math.max(1, score),
  );
  if (downwards && score <= 1)
    refuse('the inputs are named down the first column. Transpose the table, so that each design is a row.');
  if (score === 0) refuseHeadless(candidates, headings);

  const texts = top[index].map(textIn);
  const unknown = Object.keys(assignments).find((heading) => !texts.includes(heading));
  if (unknown !== undefined)
    refuse(`the header has no column ${quoted(unknown)}.${didYouMean(unknown, texts)}`, index + 1);
  const others = candidates.filter((each) => each !== best && each.score > 0).flatMap((each) => each.sheet.name ?? []);
  if (others.length > 0)
    warn(
      `the sheet ${quoted(sheet.name!)} is read, and not ${listed(others.map(quoted), 'or')}, where inputs are named too`,
    );

  let inputs = inputsOf(best, texts, warn);
  let end = index + 1;
  for (let at = end; at < top.length; at++) {
    if (isBlank(top[at])) continue;
    const fuller = withSubheading(top[at], inputs, headings);
    if (!fuller) break;
    [inputs, end] = [fuller, at + 1];
  }

  const unset = headings.inputs.filter((id) => !inputs.some((input) => input.id === id));
  top.slice(0, index).forEach((row, k) => {
    const names = row.map((cell) => textIn(cell).replace(/ ?=.*/su, ''));
    const id = names.flatMap((name) => nameOf(name)?.ids ?? []).find((each) => unset.includes(each));
    if (id !== undefined) warn(`row ${k + 1} names ${id}, but stands above the header and is not read`);
  });
  texts.forEach((text, column) => {
    if (text === '' || Object.hasOwn(assignments, text) || inputs.some((input) => input.column === column)) return;
    const computed = headings.computed(text);
    const isUnknown = computed === undefined && text.length < 200;
    const near = isUnknown ? [headings.near(text, unset) ?? headings.fitting(text, unset)].flat() : [];
    if (near.length > 0)
      warn(`the column ${quoted(text)} is only carried through. Is it meant for the input ${listed(near, 'or', 4)}?`);
    else if (computed !== undefined && !headings.inputs.includes(computed))
      warn(`the column ${quoted(text)} is only carried through, since ${computed} is computed`);
  });
  return { sheet, texts, inputs, end };
}
