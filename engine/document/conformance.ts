import { NomographError } from '../errors.ts';
import { isId } from '../formula/tokens.ts';
import { describeJson, didYouMean, listed, quoted } from '../wording.ts';
import type { Field } from './fields.ts';
import type { Path } from './schema.ts';
import { isRecord } from './shape.ts';

/** The first place at which a value does not fit. */
interface Misfit {
  readonly path: Path;
  readonly field: Field;
  readonly found: unknown;
  /** The key of a group that is no field of it. */
  readonly stray?: string;
}

/** Whether a value is of the field's JSON type, whatever is in it. */
function isOfType({ type, choices }: Field, value: unknown): boolean {
  switch (type) {
    case 'string':
      return typeof value === 'string';
    case 'number':
    case 'count':
      return Number.isFinite(value);
    case 'flag':
      return typeof value === 'boolean';
    case 'choice':
      return choices!.includes(value as string);
    case 'list':
      return Array.isArray(value);
    case 'group':
      return isRecord(value);
    case 'record':
      // A Map or a Date has no entries of this kind, and would pass for an empty record.
      return Object.prototype.toString.call(value) === '[object Object]';
    default:
      return true;
  }
}

function misfitAt(key: string | number, field: Field, value: unknown): Misfit | undefined {
  const misfit = misfitOf(field, value);
  return misfit && { ...misfit, path: [key, ...misfit.path] };
}

function misfitInGroup(field: Field, group: Record<string, unknown>): Misfit | undefined {
  let misfit: Misfit | undefined;
  for (const key in group) {
    const inner = field.fields!.get(key);
    // A misspelt field is also a missing one, and the misspelling is the better thing to say.
    if (!inner) return { path: [], field, found: group, stray: key };
    misfit ??= misfitAt(key, inner, group[key]);
  }
  const missing = field.required!.find((key) => group[key] === undefined);
  return misfit ?? (missing === undefined ? undefined : { path: [missing], field, found: undefined });
}

function misfitOf(field: Field, value: unknown): Misfit | undefined {
  if (value === undefined && field.optional) return undefined;
  const { type, items, options } = field;
  if (typeof value === 'string' && (options?.[0] ?? field).type === 'string' && field.role !== 'name') return undefined;
  if (options) return misfitOf(options.find((option) => isOfType(option, value)) ?? options[0], value);
  const sound =
    isOfType(field, value) &&
    (type !== 'count' || (Number.isSafeInteger(value) && (value as number) >= 1)) &&
    (field.role !== 'name' || isId(value as string)) &&
    (field.length === undefined || field.length === (value as unknown[]).length);
  if (!sound) return { path: [], field, found: value };
  if (type === 'group') return misfitInGroup(field, value as Record<string, unknown>);
  if (!items) return undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value as object)) {
    const misfit = misfitAt(key, items, (value as Record<string, unknown>)[key]);
    if (misfit) return misfit;
  }
  return undefined;
}

export const fits = (field: Field, value: unknown): boolean => misfitOf(field, value) === undefined;

const jsonTypes: Partial<Record<Field['type'], string>> = {
  string: 'text in quotes',
  number: 'a number',
  count: 'a whole number, at least 1',
  flag: 'true or false',
  list: 'a list',
  group: 'an object',
  record: 'an object',
};

function complaint({ path, field, found, stray }: Misfit, subject: string): [reason: string, path: Path] {
  const where = path.length === 0 ? subject : quoted(path.join('.'));
  if (stray !== undefined) {
    const known = [...field.fields!.keys()];
    const hint = didYouMean(stray, known) || ` Its fields are ${listed(known, 'and', 30)}.`;
    return [`${where} has no field ${quoted(stray)}.${hint}`, [...path, stray]];
  }
  if (found === undefined && path.length > 0) return [`${subject} needs the field ${where}`, path.slice(0, -1)];
  if (field.length !== undefined && Array.isArray(found)) return [`${where} must have ${field.length} items`, path];
  const choices = field.choices?.map(String);
  const isName = field.role === 'name' && typeof found === 'string';
  const wanted = choices ? listed(choices, 'or') : isName ? 'a name of letters, digits and _' : jsonTypes[field.type];
  const hint = choices ? `.${typeof found === 'object' ? '' : didYouMean(String(found), choices)}` : '';
  return [`${where} must be ${wanted}, not ${Array.isArray(found) ? 'this list' : describeJson(found)}${hint}`, path];
}

/** Requires a value to fit a field. `subject` names it in the message, and `base` is its path in its file. */
export function conforming<Value>(field: Field<Value>, value: unknown, subject: string, base: Path = []): Value {
  const misfit = misfitOf(field, value);
  if (!misfit) return value as Value;
  const [reason, path] = complaint(misfit, subject);
  throw new NomographError('bad-document', reason, { path: [...base, ...path] });
}
