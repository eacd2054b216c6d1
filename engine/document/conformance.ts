import * as z from 'zod/mini';
import { NomographError } from '../errors.ts';
import { describeJson, didYouMean, listed, quoted } from '../wording.ts';
import { fitsPlainly } from './quick-fit.ts';
import type { Path } from './schema.ts';
import { type Shape, shapeOf, valueAt } from './shape.ts';

type Issue = z.core.$ZodIssue;

const jsonTypes: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Of a union's complaints, the one from the option that the value was evidently meant to be. */
function innermost(issue: Issue): Issue {
  if (issue.code !== 'invalid_union') return issue;
  const telling = issue.errors.flat().filter((each) => each.code !== 'invalid_type' || each.path.length > 0);
  const chosen = telling.find((each) => each.code === 'unrecognized_keys') ?? telling[0] ?? issue.errors[0][0];
  return innermost({ ...chosen, path: [...issue.path, ...chosen.path] });
}

function complaint(issue: Issue, value: unknown, root: Shape, subject: string): [reason: string, path: Path] {
  const path = issue.path as Path;
  const where = path.length === 0 ? subject : quoted(path.join('.'));
  const found = valueAt(value, path);
  if (issue.code === 'unrecognized_keys') {
    const [key] = issue.keys;
    const known = [
      ...(path
        .reduce<Shape | undefined>((shape, step) => shape?.items ?? shape?.fields?.get(String(step)), root)
        ?.fields?.keys() ?? []),
    ];
    return [
      `${where} has no field ${quoted(key)}.${didYouMean(key, known) || ` Its fields are ${listed(known, 'and', 30)}.`}`,
      [...path, key],
    ];
  }
  if (found === undefined && path.length > 0) return [`${subject} needs the field ${where}`, path.slice(0, -1)];
  const seen = Array.isArray(found) ? 'this list' : describeJson(found);
  const size = (bound: string): string => (Array.isArray(found) ? `have ${bound} items` : `be ${bound}`);
  switch (issue.code) {
    case 'invalid_type':
      return [`${where} must be ${jsonTypes[issue.expected] ?? issue.expected}, not ${seen}`, path];
    case 'invalid_value': {
      const choices = issue.values.map(String);
      return [`${where} must be ${listed(choices, 'or')}, not ${seen}.${didYouMean(String(found), choices)}`, path];
    }
    case 'invalid_format':
      return [`${where} must be a name of letters, digits and _, not ${seen}`, path];
    case 'too_small':
      return [`${where} must ${size(`at least ${issue.minimum}`)}`, path];
    case 'too_big':
      return [`${where} must ${size(`at most ${issue.maximum}`)}`, path];
    default:
      return [`${where} cannot be ${seen}`, path];
  }
}

/** Requires a value to fit a schema. `subject` names it in the message, and `base` is its path in its file. */
export function conforming<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  subject: string,
  base: Path = [],
): z.infer<Schema> {
  if (fitsPlainly(schema, value)) return value as z.infer<Schema>;
  const outcome = z.safeParse(schema, value);
  if (outcome.success) return value as z.infer<Schema>;
  const issues = outcome.error.issues.map(innermost);
  // A misspelt field is also a missing one, and the misspelling is the better thing to say.
  const issue = issues.find((each) => each.code === 'unrecognized_keys') ?? issues[0];
  const [reason, path] = complaint(issue, value, shapeOf(schema), subject);
  throw new NomographError('bad-document', reason, { path: [...base, ...path] });
}
