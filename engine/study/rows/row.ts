import type { ErrorRecord, NomographError } from '../../errors.ts';
import { fromSI } from '../../units/unit.ts';
import type { Value } from '../../values/show.ts';
import type { Model, Output } from '../model.ts';

export interface Column {
  /** A node's id, or the heading of a column that is carried through. */
  readonly id: string;
  /** For numbers; empty for a pure one. */
  readonly unit?: string;
  readonly role: 'input' | 'result' | 'carried';
}

/** One design. */
export interface Row {
  /** One for each column; `null` where it is absent or failed. */
  readonly values: readonly Value[];
  /** The ids of the checks that fail. */
  readonly failed: readonly string[];
  /** The ids of the nodes that `run` would warn of: a failing warning, an input outside its advised range, a fallback taken. */
  readonly warnings: readonly string[];
  readonly error: ErrorRecord | undefined;
}

const NONE: readonly string[] = Object.freeze([]);

export function columnsOf(values: readonly Output[], role: Column['role']): Column[] {
  return values.map(({ id, unit, cell }) => ({ id, ...(cell.type.base === 'number' && { unit: unit.text }), role }));
}

/** An array for one row's values. Copying a blank is quicker than growing an array, and keeps its kind of elements the same. */
export function blankValues(width: number): () => Value[] {
  const blank: Value[] = Array.from({ length: width }, () => null);
  return () => blank.slice();
}

export function refusedRow(values: readonly Value[], refusal: NomographError): Row {
  return { values, failed: NONE, warnings: NONE, error: refusal.toJSON() };
}

/** Computes a design whose variables are written, and puts its results after the first `offset` values. */
export function computedRow(model: Model, values: Value[], offset: number): Row {
  const { numbers, outputs, checks, cautions } = model;
  let failed = NONE;
  let warnings = NONE;
  let fault: NomographError | undefined;
  model.run();
  for (let k = 0; k < outputs.length; k++) {
    const output = outputs[k];
    const number = numbers[output.slot];
    if (number - number === 0)
      values[offset + k] = output.isNumber
        ? fromSI(number, output.unit, output.difference)
        : model.valueOf(output.cell, output.unit);
    else if (number !== Infinity) fault ??= model.whyMissing(output.cell);
  }
  for (let k = 0; k < checks.length; k++) {
    const verdict = numbers[checks[k].slot];
    if (verdict > 0) continue;
    const { id, cell, warning } = checks[k];
    if (verdict !== 0) fault ??= model.whyMissing(cell);
    else if (warning) warnings = withId(warnings, id);
    else failed = withId(failed, id);
  }
  for (let k = 0; k < cautions.length; k++) {
    const { id, slot, low, high } = cautions[k];
    const number = numbers[slot];
    if ((number < low || number > high) && number !== Infinity) warnings = withId(warnings, id);
  }
  return { values, failed, warnings, error: (fault ?? model.fault)?.toJSON() };
}

function withId(ids: readonly string[], id: string): readonly string[] {
  if (ids === NONE) return [id];
  if (!ids.includes(id)) (ids as string[]).push(id);
  return ids;
}
