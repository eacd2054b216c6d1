import type { Calculation } from '../../calculation/calculation.ts';
import { NomographError } from '../../errors.ts';
import { limits, refuseAbove } from '../../limits.ts';
import type { Notice } from '../../plan/steps.ts';
import { type Crew, type JobOptions, runJob } from '../job.ts';
import { refuseMisuse } from '../options.ts';
import { remarksOn } from '../remarks.ts';
import { partsFrom } from '../rows/rows.ts';
import type { Uncertainty } from './distributions.ts';
import { type CountedError, countError, type Drawn, sampler, type SamplingTerms } from './sampler.ts';
import { type Statistics, Tally } from './tally.ts';

export interface MonteCarloOptions extends Omit<SamplingTerms, 'seed'>, JobOptions {
  /** 10,000 unless given. */
  readonly samples?: number;
  /** A whole number, 1 unless given. The same seed gives the same result. */
  readonly seed?: number;
}

/** How often something failed, among the samples in which it could be told. */
export interface Chance {
  /** `null` if it could be told in none. */
  readonly probability: number | null;
  /** The 95 % confidence interval of the probability. */
  readonly interval: readonly [low: number, high: number];
  readonly failures: number;
  readonly count: number;
}

export interface MonteCarloResults {
  readonly samples: number;
  readonly seed: number;
  /** What was drawn, each in its input's own unit. */
  readonly inputs: Readonly<Record<string, Uncertainty>>;
  /** What the figures do not show, such as that a value is pinned or that an input has no effect. */
  readonly notes: readonly string[];
  readonly values: Readonly<Record<string, Statistics>>;
  readonly checks: readonly (Chance & { readonly id: string; readonly warning?: true })[];
  /** That any check fails, warnings aside, among the samples without an error. */
  readonly anyCheck: Chance;
  readonly samplesInError: number;
  readonly errors: readonly Readonly<CountedError>[];
  /** The inputs that left their advised range, and the nodes that took a fallback or are in doubt, with the samples in which they did. */
  readonly warnings: readonly { readonly node: string; readonly code: Notice['code']; readonly count: number }[];
}

const Z_95 = 1.959963984540054;

/** Wilson's score interval, which unlike the normal approximation still says something when no failure was seen. */
function chanceOf(failures: number, count: number): Chance {
  if (count === 0) return { probability: null, interval: [0, 1], failures, count };
  const square = Z_95 ** 2;
  const middle = (failures + square / 2) / (count + square);
  const half = (Z_95 * Math.sqrt((failures * (count - failures)) / count + square / 4)) / (count + square);
  const interval = [failures === 0 ? 0 : middle - half, failures === count ? 1 : middle + half] as const;
  return { probability: failures / count, interval, failures, count };
}

/** A Monte Carlo run on the threads that a platform offers. */
export async function simulate(
  calculation: Calculation,
  options: MonteCarloOptions,
  crew?: Crew,
): Promise<MonteCarloResults> {
  refuseMisuse<MonteCarloOptions & { threads?: number }>('montecarlo', calculation, options, [
    'vary',
    'get',
    'units',
    'samples',
    'seed',
    'threads',
    'signal',
    'onProgress',
  ]);
  const { vary, get, units, samples = 10_000, seed = 1 } = options ?? {};
  if (!Number.isInteger(samples) || samples < 1)
    throw new NomographError('usage', `the number of samples must be a whole number above zero, not ${samples}`);
  if (!Number.isSafeInteger(seed) || seed < 0)
    throw new NomographError('usage', `a seed must be a whole number from 0 to 2^53, not ${seed}`);
  refuseAbove(samples, limits.rows, 'the number of samples');
  const terms = { vary, get, units, seed };
  const { model, inputs, draw } = sampler(calculation, terms);
  const { outputs, checks, cautions, parcel } = model;

  const tallies = outputs.map(() => new Tally(samples));
  const totals = { judged: checks.map(() => 0), failures: checks.map(() => 0), cautioned: cautions.map(() => 0) };
  const errors: CountedError[] = [];
  let failing = 0;
  function accept(drawn: Drawn): void {
    const count = drawn.values.length / outputs.length;
    tallies.forEach((tally, k) => tally.add(drawn.values.subarray(k * count, (k + 1) * count)));
    for (const key of ['judged', 'failures', 'cautioned'] as const)
      drawn[key].forEach((more, k) => (totals[key][k] += more));
    for (const error of drawn.errors) countError(errors, error, error.count);
    failing += drawn.failing;
  }
  const job = {
    count: samples,
    largestPart: 16_384,
    parcel,
    recipe: { study: 'montecarlo', terms },
    take: partsFrom(0),
    work: draw,
  };
  await runJob(job, accept, options, crew);

  const samplesInError = errors.reduce((sum, { count }) => sum + count, 0);
  return {
    samples,
    seed,
    inputs,
    notes: remarksOn(model),
    values: Object.fromEntries(outputs.map(({ id, unit }, k) => [id, tallies[k].statistics(unit.text)])),
    checks: checks.map(({ id, warning }, k) => ({
      id,
      ...chanceOf(totals.failures[k], totals.judged[k]),
      ...(warning && { warning }),
    })),
    anyCheck: chanceOf(failing, samples - samplesInError),
    samplesInError,
    errors,
    warnings: cautions
      .map(({ id, code }, k) => ({ node: id, code, count: totals.cautioned[k] }))
      .filter(({ count }) => count > 0),
  };
}

/** Draws uncertain inputs many times, and gives the statistics of the results and the chance that each check fails. */
export function montecarlo(calculation: Calculation, options: MonteCarloOptions): Promise<MonteCarloResults> {
  return simulate(calculation, options);
}
