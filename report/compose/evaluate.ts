// Works out parts of formulas from the values that a report shows, with the engine's own checker and interpreter.
import { NomographError, unlessRefused } from '../../engine/errors.ts';
import { checkFormula } from '../../engine/formula/check.ts';
import type { Syntax } from '../../engine/formula/syntax.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { interpret } from '../../engine/run/interpret.ts';
import { ABSENT, Memory } from '../../engine/run/memory.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { fromSI, toSI, type Unit } from '../../engine/units/unit.ts';
import { toValue, type Value } from '../../engine/values/show.ts';
import { textCode } from '../../engine/values/text.ts';
import { isDifference, quantityType, type Raw, unitOfType, type ValueType } from '../../engine/values/type.ts';

/** A value in the unit that it is shown in. */
export interface Operand extends Pick<ValueType, 'base' | 'rank'> {
  /** `null` if it is absent. */
  readonly value: Value;
  readonly unit: Unit;
  readonly difference: boolean;
  /** Typed by the user, and so never rounded. */
  readonly given?: boolean;
}

export type Operands = ReadonlyMap<string, Operand>;

export function mapNumbers(value: Value, change: (x: number) => number): Value {
  if (Array.isArray(value)) return value.map((item: Value) => mapNumbers(item, change));
  return typeof value === 'number' ? change(value) : value;
}

/** The operand in another unit, if that is one of its dimension. */
export function converted(operand: Operand, unit: Unit | undefined): Operand {
  if (!unit || operand.base !== 'number' || unit.dimension !== operand.unit.dimension) return operand;
  if (unit.text === operand.unit.text) return operand;
  const { difference } = operand;
  const value = mapNumbers(operand.value, (x) => fromSI(toSI(x, operand.unit, difference), unit, difference));
  // 20 degC is still exactly 293.15 K, but 1 in has no end in feet.
  const given = operand.given && typeof value === 'number' && Number(value.toPrecision(6)) === value;
  return { ...operand, value, unit, given };
}

function rawOf(value: Value, operand: Operand): Raw {
  if (Array.isArray(value)) return value.map((item: Value) => rawOf(item, operand));
  if (typeof value === 'number') return toSI(value, operand.unit, operand.difference);
  return typeof value === 'string' ? textCode(value) : Number(value);
}

/** Nothing if the formula reads a name that has no value here, or fails. */
export function evaluate(syntax: Syntax, operands: Operands): Operand | undefined {
  const memory = new Memory(operands.size);
  const cells = new Map<string, Cell>();
  function lookUp(name: string): Cell {
    const operand = operands.get(name);
    if (!operand) throw new NomographError('unknown-name', name);
    if (!cells.has(name)) {
      const { base, rank, unit, difference, value } = operand;
      const type = { ...quantityType(unit, difference), base, rank };
      memory.write(cells.size, value === null ? ABSENT : rawOf(value, operand));
      cells.set(name, { slot: cells.size, name, type, optional: true });
    }
    return cells.get(name)!;
  }
  return unlessRefused(() => {
    const term = checkFormula(syntax, { formula: '', lookUp, has: () => false, warn() {} });
    const { value } = interpret({ form: 'term', term, place: {}, cells: [], reads: [], writes: [] }, memory);
    if (value === undefined) return undefined;
    const { type } = term;
    // A temperature that is neither a reading nor a difference has a value only in kelvins.
    const isScaled = type.unit?.offset && type.thermal !== 0 && type.thermal !== 1;
    const unit = isScaled ? readUnit('K') : unitOfType(type);
    return {
      value: toValue(value, type, unit),
      unit,
      base: type.base,
      rank: type.rank,
      difference: isDifference(type),
    };
  });
}
