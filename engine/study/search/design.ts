import type { Calculation } from '../../calculation/calculation.ts';
import type { Results } from '../../calculation/results.ts';
import type { Typed } from '../../values/read.ts';

/** A design that a study has found. */
export interface Design {
  /** The values that were found, as `set` takes them. */
  readonly inputs: Readonly<Record<string, { readonly value: Typed; readonly unit?: string }>>;
  /** The whole graph at those values. */
  readonly results: Results;
  /** What the user should know of the answer, such as that it is not the only one. */
  readonly notes: readonly string[];
}

/** The design with these values, each in its node's unit. */
export function designAt(
  calculation: Calculation,
  values: readonly (readonly [id: string, value: Typed])[],
  notes: readonly string[],
): Design {
  const copy = calculation.copy();
  copy.set(Object.fromEntries(values));
  const inputs = values.map(([id, typed]) => {
    const { value, unit } = copy.inspect(id);
    return [id, unit === undefined ? { value } : { value: typeof typed === 'number' ? typed : value, unit }];
  });
  return { inputs: Object.fromEntries(inputs), results: copy.results(), notes };
}
