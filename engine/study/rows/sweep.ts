import type { Calculation } from '../../calculation/calculation.ts';
import type { NomographError } from '../../errors.ts';
import type { Value } from '../../values/show.ts';
import { idsIn } from '../../usage.ts';
import { Model, usualOutputs, type Wanted } from '../model.ts';
import { refuseMisuse } from '../options.ts';
import { readAxis, type Values, variedIn } from '../ranges.ts';
import { remarksOn } from '../remarks.ts';
import { blankValues, columnsOf, computedRow, refusedRow } from './row.ts';
import { partsFrom, type RowMaker, Rows, shareOf } from './rows.ts';

export interface SweepOptions extends Wanted {
  /** The values of each input. Every combination is computed, and the last input changes fastest. */
  readonly vary: Readonly<Record<string, Values>>;
  /** `K/N`: only the Kth of N runs of consecutive rows. */
  readonly shard?: string;
}

export function sweepMaker(calculation: Calculation, options: SweepOptions): RowMaker & { readonly total: number } {
  const ids = variedIn(options.vary, '"P=5 kW..15 kW:11"');
  const get = idsIn('get', options.get ?? usualOutputs(calculation)).filter((id) => !ids.includes(id));
  const model = new Model(calculation, ids, { get, units: options.units, checks: 'verdicts', echoed: true });
  const { variables, echoes } = model;
  const axes = variables.map((variable) => readAxis(options.vary[variable.id], variable));
  const columns = [...columnsOf(echoes, 'input'), ...columnsOf(model.outputs, 'result')];
  const blank = blankValues(columns.length);
  // What each variable holds now. From one row to the next most of them stay as they are.
  const places = axes.map(() => -1);
  const shown: Value[] = axes.map(() => null);
  const refusals: (NomographError | undefined)[] = axes.map(() => undefined);

  function move(k: number, place: number): void {
    const typed = axes[k].at(place);
    places[k] = place;
    refusals[k] = variables[k].write(typed);
    const { cell, unit, isNumber } = echoes[k];
    shown[k] = typeof typed === 'number' && isNumber ? variables[k].shownIn(unit, typed) : model.valueOf(cell, unit);
  }

  return {
    model,
    columns,
    total: axes.reduce((product, { count }) => product * count, 1),
    row({ from }, index) {
      const values = blank();
      let refusal: NomographError | undefined;
      for (let k = axes.length - 1, rest = from + index; k >= 0; k--) {
        const { count } = axes[k];
        const outer = Math.floor(rest / count);
        if (places[k] !== rest - outer * count) move(k, rest - outer * count);
        rest = outer;
        values[k] = shown[k];
        refusal = refusals[k] ?? refusal;
      }
      return refusal ? refusedRow(values, refusal) : computedRow(model, values, axes.length);
    },
  };
}

/** Computes a graph over a grid of inputs. The calculation itself is not changed. */
export function sweep(calculation: Calculation, options: SweepOptions): Rows {
  refuseMisuse('sweep', calculation, options, ['vary', 'get', 'units', 'shard']);
  const { vary, get, units, shard } = options ?? {};
  const maker = sweepMaker(calculation, { vary, get, units });
  const share = shareOf(maker.total, shard);
  const terms = structuredClone({ vary, get, units });
  return new Rows({ maker, study: 'sweep', terms, share, open: () => partsFrom(share.from) }, remarksOn(maker.model));
}
