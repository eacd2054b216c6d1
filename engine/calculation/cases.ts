import { conforming } from '../document/conformance.ts';
import { field, groupOf, type ValueOf } from '../document/fields.ts';
import { refuseDeepValue } from '../document/validate.ts';
import { attempt, NomographError } from '../errors.ts';
import { formatValue, type Value } from '../values/show.ts';
import type { Calculation } from './calculation.ts';

const { optional } = field;

const expectation = field.group(
  {
    value: field.value('The value to reach.'),
    unit: optional(field.unit("Its unit; by default the node's own.")),
    rel: optional(field.number('The relative tolerance.')),
    abs: optional(field.number('The absolute tolerance, in that unit.')),
    printed: optional(field.value("The source's own figure, for comparison only.")),
    note: optional(field.string('Why the two differ.')),
  },
  'One expected value.',
);

const oneCase = field.group(
  {
    name: field.string('Its name.'),
    inputs: field.record(field.value('A value.'), 'What is set.'),
    expect: field.record(expectation, 'What must come out.'),
  },
  'A case.',
);

export const casesSchema = groupOf({
  graph: field.string('The id of the graph.'),
  cases: field.list(oneCase, 'The cases.'),
});

export type Case = ValueOf<typeof oneCase>;

export function readCases(json: unknown): Case[] {
  const { cases } = conforming(casesSchema, json, 'a file of cases');
  if (cases.length === 0) throw new NomographError('bad-document', 'the file holds no case', { path: ['cases'] });
  cases.forEach(({ inputs, expect }, k) => {
    [inputs, expect].forEach((values) => refuseDeepValue(values));
    if (Object.keys(expect).length === 0)
      throw new NomographError('bad-document', 'this case expects nothing, so it could not fail', {
        path: ['cases', k],
      });
  });
  return cases;
}

/** A case that states no tolerance still forgives this much. */
const LEAST_TOLERANCE = 1e-12;

function agrees(actual: Value, expected: unknown, rel: number, abs: number): boolean {
  if (Array.isArray(expected))
    return (
      Array.isArray(actual) &&
      actual.length === expected.length &&
      expected.every((item, k) => agrees(actual[k], item, rel, abs))
    );
  if (typeof expected !== 'number' || typeof actual !== 'number') return actual === expected;
  return Math.abs(actual - expected) <= Math.max(abs, Math.max(rel, LEAST_TOLERANCE) * Math.abs(expected));
}

/** Runs a case on a copy of the calculation, and says in what it disagrees. */
export function disagreements(base: Calculation, { inputs, expect }: Case): string[] {
  const calculation = base.copy();
  function compare(): string[] {
    calculation.set(inputs);
    const { errors } = calculation.results();
    if (errors.length > 0) return errors.map(({ message }) => message);
    return Object.entries(expect).flatMap(([id, { value, unit, rel = 0, abs = 0 }]) => {
      const actual = calculation.get(id, unit);
      return agrees(actual, value, rel, abs)
        ? []
        : [`${id} is ${formatValue(actual, unit, 10)}, but ${formatValue(value as Value, unit, 10)} is expected`];
    });
  }
  return attempt(compare, (error) => [error.message]);
}
