import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtInGraphs, casesFileOf } from '../../cli/files/library.ts';
import { disagreements, readCases } from '../../engine/calculation/cases.ts';
import { open } from '../../node.ts';

describe.each(builtInGraphs())('$id', ({ id, file }) => {
  const cases = readCases(JSON.parse(readFileSync(casesFileOf(file), 'utf8')));

  test.each(cases)('reaches the values of the case: $name', async (each) => {
    expect(disagreements(await open(id), each)).toEqual([]);
  });

  test('has its first case for its default inputs', async () => {
    expect(disagreements(await open(id), { ...cases[0], inputs: {} })).toEqual([]);
  });
});
