import { NomographError } from '../errors.ts';
import { limits, refuseAbove } from '../limits.ts';
import { didYouMean, listed, quoted } from '../wording.ts';
import type { Dimension } from './dimension.ts';
import { everydaySpellings, exactSymbol, looseSymbols, type UnitSymbol } from './symbols.ts';
import { gaugeUnits } from './table.ts';
import { type Unit, unitOf, type UnitPart } from './unit.ts';
import { exactPower, unitWords, type UnitWord } from './unit-syntax.ts';

/** One way to take a unit. `doubt` counts the liberties taken with its spelling. */
interface Reading {
  readonly parts: readonly UnitPart[];
  readonly doubt: number;
}

const WRONG_CASE = 1;
const RUN_TOGETHER = 2;

function wordReadings({ word, power, outer }: UnitWord, written: string): Reading[] {
  const part = (unit: UnitSymbol, own: number): UnitPart => ({ unit, power: exactPower(own * outer, written) });
  const lookUp = (spelling: string): [UnitSymbol, number][] => {
    const exact = exactSymbol(spelling);
    return exact ? [[exact, 0]] : looseSymbols(spelling).map((unit) => [unit, WRONG_CASE]);
  };
  const readings: Reading[] = lookUp(word).map(([unit, doubt]) => ({ parts: [part(unit, power)], doubt }));
  // A word that is a unit stays one (mm is never m·m), save that the mK of W/mK is a metre kelvin.
  if (word.length > 8 || (exactSymbol(word) && !(outer < 0 && /^[mм][KК]$/u.test(word)))) return readings;
  for (let cut = 1; cut < word.length; cut++) {
    const first = exactSymbol(word.slice(0, cut));
    const second = exactSymbol(word.slice(cut));
    if (first && second && first !== second && !first.rare && !second.rare) {
      readings.push({ parts: [part(first, 1), part(second, power)], doubt: RUN_TOGETHER });
    }
  }
  return readings;
}

function readingsOf(written: string, leftToRight: boolean): Reading[] {
  let readings: Reading[] = [{ parts: [], doubt: 0 }];
  for (const word of unitWords(written, leftToRight)) {
    const options = wordReadings(word, written);
    if (options.length === 0) {
      const within = word.word === written.trim() ? '' : ` in ${quoted(written)}`;
      throw new NomographError(
        'bad-value',
        `${quoted(word.word)}${within} is not a unit.${didYouMean(word.word, everydaySpellings().keys())}`,
      );
    }
    readings = readings.flatMap((so) =>
      options.map((next) => ({ parts: [...so.parts, ...next.parts], doubt: so.doubt + next.doubt })),
    );
    if (readings.length > 256) throw new NomographError('bad-value', `cannot read the unit ${quoted(written)}`);
  }
  return readings;
}

/** The distinct units among the least doubtful readings of that dimension. */
function likeliest(readings: readonly Reading[], dimension?: Dimension): Unit[] {
  const fitting = readings
    .map(({ parts, doubt }) => ({ unit: unitOf(parts), doubt }))
    .filter(({ unit }) => !dimension || unit.dimension === dimension);
  const least = Math.min(...fitting.map(({ doubt }) => doubt));
  const units = fitting.filter(({ doubt }) => doubt === least).map(({ unit }) => unit);
  return units.filter(
    (unit, k) => k === units.findIndex((other) => other.factor === unit.factor && other.dimension === unit.dimension),
  );
}

function interpret(written: string, expected: Dimension | undefined): Unit {
  refuseAbove(written.length, limits.typedLength, 'the length of a unit');
  const symbol = /^[A-Za-z]+$/u.test(written) && exactSymbol(written);
  if (symbol) return unitOf([{ unit: symbol, power: [1, 1] }]);
  if (gaugeUnits.test(written.trim().toLowerCase())) {
    throw new NomographError(
      'bad-value',
      `${quoted(written)} is a gauge pressure, whose zero is the local atmosphere. Add that (about 1.013 bar) and give the absolute pressure; give a pressure difference in a plain unit.`,
    );
  }
  const readings = readingsOf(written, false);
  let units = likeliest(readings, expected);
  if (units.length === 0 && written.includes('*')) units = likeliest(readingsOf(written, true), expected);
  if (units.length === 0) units = likeliest(readings).slice(0, 1);
  if (units.length > 1) {
    throw new NomographError(
      'bad-value',
      `${quoted(written)} could be ${listed(
        units.map((unit) => unit.text),
        'or',
      )}. Write the one that you mean.`,
    );
  }
  if (!(units[0].factor > 1e-200 && units[0].factor < 1e200))
    throw new NomographError('bad-value', `cannot read the unit ${quoted(written)}`);
  return units[0];
}

const remembered = new Map<string, Unit>();

/**
 * Reads a unit as people write it. The expected dimension only chooses among doubtful spellings:
 * a unit of another dimension is returned as it is, for the caller to explain.
 */
export function readUnit(written: string, expected?: Dimension): Unit {
  const key = `${expected?.key}|${written}`;
  let unit = remembered.get(key);
  if (!unit) {
    if (remembered.size > 10_000) remembered.clear();
    remembered.set(key, (unit = interpret(written, expected)));
  }
  return unit;
}
