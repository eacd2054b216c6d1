import type { Calculation } from '../../calculation/calculation.ts';
import { NomographError } from '../../errors.ts';
import type { Typed } from '../../values/read.ts';
import type { Value } from '../../values/show.ts';
import { quoted } from '../../wording.ts';
import type { Part } from '../job.ts';
import { idsIn } from '../../usage.ts';
import { Model, usualOutputs, type Wanted } from '../model.ts';
import { blankValues, type Column, columnsOf, computedRow, refusedRow } from '../rows/row.ts';
import type { RowMaker } from '../rows/rows.ts';
import type { Variable } from '../variable.ts';
import { isCount } from './headings.ts';
import { type Layout, TWO_READINGS } from './layout.ts';
import { type SheetCell, textIn } from './sheet.ts';

export interface BatchTerms extends Wanted {
  readonly layout: Layout;
}

export interface Designs extends Part {
  readonly rows: readonly (readonly SheetCell[])[];
}

const PLAIN_NUMBER = /^-?\d{1,15}(?:[.,]\d{1,20})?$/u;
const NOTHING = /^(?:[-–—]?|null)$/u;
const DATE = /^\d{4}-\d\d-\d\d(?:T|$)|^\d\d?\.\d\d?\.\d{2}(?:\d\d)?$|^\d\d?\/\d\d?\/\d+$/u;

/** A cell that is carried through. Text becomes a number only if that changes nothing in it, so 007 and 1.10 stay as they are. */
function carried(cell: SheetCell | undefined): Value {
  if (typeof cell === 'number' || typeof cell === 'boolean') return cell;
  if (typeof cell === 'object' && cell?.stored !== undefined) return cell.stored;
  const text = typeof cell === 'string' ? cell.trim() : textIn(cell);
  return text === '' ? null : PLAIN_NUMBER.test(text) && String(Number(text)) === text ? Number(text) : text;
}

/** Gives a variable the value in a cell. Returns the refusal if it has none that the variable can take. */
function cellWriter(
  variable: Variable,
  unit: string | undefined,
  mark: Layout['mark'],
): (cell: SheetCell | undefined) => NomographError | undefined {
  const { id, type, isNumber, optional } = variable;
  const refusal = (reason: string): NomographError => new NomographError('bad-value', reason, { node: id });
  const inUnit = (value: Typed): Typed => (unit === undefined || unit === variable.unit.text ? value : { value, unit });
  return (cell) => {
    if (typeof cell === 'number' || typeof cell === 'boolean') return variable.write(inUnit(cell));
    if (cell && typeof cell === 'object') {
      const { value, unit: shown, stored } = cell;
      const isBare = stored !== undefined && (type.base !== 'number' || type.integer || isCount(shown));
      return variable.write(isBare ? inUnit(stored) : { value, unit: shown });
    }
    // A leading apostrophe is how a spreadsheet is told that a cell is text.
    const text = textIn(cell).replace(/^'/u, '');
    if (isNumber && PLAIN_NUMBER.test(text)) {
      const doubt = TWO_READINGS.exec(text)?.[1];
      if (!doubt || doubt === (mark ?? '.')) return variable.write(inUnit(Number(text.replace(',', '.'))));
    }
    if (NOTHING.test(text) && !type.choices?.includes(text))
      return optional
        ? variable.write(null)
        : refusal(text === '' ? 'the cell is empty' : `the cell holds ${quoted(text)}, and no value`);
    if (isNumber && DATE.test(text))
      return refusal(
        `${quoted(text)} is a date. A spreadsheet makes one of a number typed with the wrong decimal mark.`,
      );
    if (
      isNumber &&
      mark !== '.' &&
      mark !== ',' &&
      (mark ? /^[.,]$/u : /^,$/u).test(TWO_READINGS.exec(text)?.[1] ?? '')
    ) {
      const [digits] = TWO_READINGS.exec(text)!;
      return refusal(
        `${quoted(text)} has two readings, ${Number(digits.replace(',', '.').replace('−', '-'))} and ${digits.replace(/[.,]/u, '')}, and the file does not show which is its decimal mark. State it: --decimal point or --decimal comma.`,
      );
    }
    return variable.write(inUnit(text), mark === 'unsettled' ? undefined : mark);
  };
}

export function batchMaker(calculation: Calculation, { layout, get: asked, units }: BatchTerms): RowMaker<Designs> {
  const given = layout.columns.filter((column) => 'id' in column);
  const ids = given.map(({ id }) => id);
  const get = idsIn('get', asked ?? usualOutputs(calculation)).filter((id) => !ids.includes(id));
  const model = new Model(calculation, ids, { get, units, checks: 'verdicts', echoed: true });
  const inputs = columnsOf(model.echoes, 'input');
  const readers = layout.columns.map((source) => {
    if (!('id' in source)) return { at: source.column, column: { id: source.heading, role: 'carried' } as Column };
    const k = ids.indexOf(source.id);
    const write = cellWriter(model.variables[k], source.unit, layout.mark);
    return { at: source.column, column: inputs[k], write, echo: model.echoes[k] };
  });
  const columns = [...readers.map(({ column }) => column), ...columnsOf(model.outputs, 'result')];
  const blank = blankValues(columns.length);
  const { bounds } = layout;

  function overflow(cells: readonly SheetCell[]): NomographError | undefined {
    if (!bounds || cells.length <= bounds.filled) return undefined;
    if (cells.length <= bounds.cells && cells.slice(bounds.filled).every((cell) => textIn(cell) === ''))
      return undefined;
    return new NomographError(
      'bad-value',
      `the row has ${cells.length} cells under a header of ${bounds.filled}: ${quoted(cells.join(','))}. Where commas part the cells, a decimal comma needs quotes.`,
    );
  }

  return {
    model,
    columns,
    row({ rows }, index) {
      const cells = rows[index];
      const values = blank();
      const shifted = overflow(cells);
      let refusal = shifted;
      for (let k = 0; k < readers.length; k++) {
        const { at, write, echo } = readers[k];
        const own = shifted ?? write?.(cells[at]);
        // A cell that cannot be read is shown as it was typed.
        values[k] = echo && !own ? model.valueOf(echo.cell, echo.unit) : carried(cells[at]);
        refusal ??= own;
      }
      return refusal ? refusedRow(values, refusal) : computedRow(model, values, readers.length);
    },
  };
}
