import type { Calculation } from '../../calculation/calculation.ts';
import { type ErrorRecord, NomographError } from '../../errors.ts';
import { describeType } from '../../values/type.ts';
import type { Part } from '../job.ts';
import { Model, usualOutputs, type Wanted } from '../model.ts';
import { variedIn } from '../ranges.ts';
import { readDistribution, type Uncertainty } from './distributions.ts';
import { randomStream } from './random.ts';

export interface SamplingTerms extends Wanted {
  /** The distribution of each uncertain input, such as `normal(10 mm, 0.3 mm)`. They are independent. */
  readonly vary: Readonly<Record<string, string>>;
  readonly seed: number;
}

/** An error as the first sample that met it words it, and the number of samples in which that node failed in that way. */
export interface CountedError extends ErrorRecord {
  count: number;
}

/** What some consecutive samples gave. */
export interface Drawn {
  /** The samples of the first result, then those of the next; NaN where there is no value. */
  readonly values: Float64Array;
  /** By check, the samples in which it was computed, and those in which it failed. */
  readonly judged: Uint32Array;
  readonly failures: Uint32Array;
  /** The samples in which any check fails, warnings aside. */
  readonly failing: number;
  /** By the model's cautions, the samples in which it applied. */
  readonly cautioned: Uint32Array;
  readonly errors: readonly CountedError[];
}

export function countError(errors: CountedError[], error: ErrorRecord, count: number): void {
  const known = errors.find(({ node, code }) => node === error.node && code === error.code);
  if (known) known.count += count;
  else errors.push({ ...error, count });
}

export interface Sampler {
  readonly model: Model;
  readonly inputs: Readonly<Record<string, Uncertainty>>;
  draw(part: Part): Drawn;
}

export function sampler(calculation: Calculation, terms: SamplingTerms): Sampler {
  const { vary, seed, units, get = usualOutputs(calculation, true) } = terms;
  const model = new Model(calculation, variedIn(vary, '"a=normal(10 mm, 0.3 mm)"'), { get, units, checks: 'verdicts' });
  const { variables, outputs, checks, cautions, numbers } = model;
  const other = outputs.find(({ cell: { type } }) => type.rank > 0 || type.base === 'text');
  if (other)
    throw new NomographError('type-mismatch', `is ${describeType(other.cell.type)}, which has no mean`, {
      node: other.id,
    });
  const read = variables.map((variable) => readDistribution(vary[variable.id], variable));
  const draws = read.map((each) => each.draw);
  const inputs = Object.fromEntries(variables.map(({ id }, k) => [id, read[k].uncertainty]));
  const streams = variables.map(({ id }) => randomStream(seed, id));
  const point = new Float64Array(variables.length);

  function draw({ from, count }: Part): Drawn {
    const values = new Float64Array(count * outputs.length).fill(NaN);
    const [judged, failures] = [new Uint32Array(checks.length), new Uint32Array(checks.length)];
    const cautioned = new Uint32Array(cautions.length);
    const errors: CountedError[] = [];
    let failing = 0;
    for (let sample = 0; sample < count; sample++) {
      for (let k = 0; k < point.length; k++) point[k] = draws[k](streams[k](from + sample));
      let fault = model.runAt(point);
      if (!fault) {
        let fails = 0;
        for (let k = 0; k < outputs.length; k++) {
          const output = outputs[k];
          if (Number.isNaN(numbers[output.slot])) fault ??= model.whyMissing(output.cell);
          else values[k * count + sample] = model.numberOf(output);
        }
        for (let k = 0; k < checks.length; k++) {
          const verdict = numbers[checks[k].slot];
          if (Number.isNaN(verdict)) fault ??= model.whyMissing(checks[k].cell);
          else if (verdict !== Infinity) judged[k]++;
          if (verdict !== 0) continue;
          failures[k]++;
          if (!checks[k].warning) fails = 1;
        }
        for (let k = 0; k < cautions.length; k++) {
          const number = numbers[cautions[k].slot];
          if ((number < cautions[k].low || number > cautions[k].high) && number !== Infinity) cautioned[k]++;
        }
        fault ??= model.fault;
        if (!fault) failing += fails;
      }
      if (fault) countError(errors, fault.toJSON(), 1);
    }
    return { values, judged, failures, failing, cautioned, errors };
  }
  return { model, inputs, draw };
}
