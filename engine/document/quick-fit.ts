import * as z from 'zod/mini';
import { isRecord } from './shape.ts';

type Test = (value: unknown) => boolean;

const tests = new WeakMap<z.core.$ZodType, Test>();

function objectTest(shape: z.core.$ZodShape): Test {
  const required = Object.keys(shape).filter((key) => shape[key]._zod.optin !== 'optional');
  return (value) => {
    if (!isRecord(value) || required.some((key) => value[key] === undefined)) return false;
    for (const key in value) if (!Object.hasOwn(shape, key) || !fitsPlainly(shape[key], value[key])) return false;
    return true;
  };
}

function testFor(schema: z.core.$ZodType): Test {
  const definition = (schema as z.core.$ZodTypes)._zod.def;
  if (!definition.checks?.length) {
    const { type } = definition;
    if (type === 'string' && !('format' in definition)) return (value) => typeof value === 'string';
    if (type === 'boolean') return (value) => typeof value === 'boolean';
    if (type === 'unknown') return () => true;
    if (type === 'optional') return (value) => value === undefined || fitsPlainly(definition.innerType, value);
    if (type === 'union' && definition.inclusive !== false)
      return (value) => definition.options.some((option) => fitsPlainly(option, value));
    if (type === 'object') return objectTest(definition.shape);
  }
  return (value) => z.safeParse(schema, value).success;
}

/**
 * True only for a value that fits the schema; for any other, ask zod.
 * zod visits every field that an object might have, and a node has few of its thirty: that was a sixth of opening a graph.
 */
export function fitsPlainly(schema: z.core.$ZodType, value: unknown): boolean {
  let test = tests.get(schema);
  if (!test) tests.set(schema, (test = testFor(schema)));
  return test(value);
}
