import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { disagreements, readCases } from '../../engine/calculation/cases.ts';
import { formatGraph, open, parseGraph } from '../../node.ts';
import { interfaceLines, promisedLines } from '../../scripts/docs/interface.mjs';

describe('the public interface', async () => {
  const [present, promised] = [await interfaceLines(), new Set(promisedLines())];

  test('has all that a release has had', () => {
    expect([...promised].filter((line) => !present.has(line))).toEqual([]);
  });

  test('has nothing that is not on the list; if it does, run npm run docs', () => {
    expect([...present].filter((line) => !promised.has(line))).toEqual([]);
  });
});

// These files are as a user of format 1 saved them. They are never edited: a later format must read them as they are.
const folder = fileURLToPath(new URL('format-1/', import.meta.url));
const frozen = readdirSync(folder)
  .filter((name) => name.endsWith('.cases.json'))
  .map((name) => name.slice(0, -'.cases.json'.length));

describe.each(frozen)('the frozen file %s', (name) => {
  const file = `${folder}${name}.json`;

  test.each(readCases(JSON.parse(readFileSync(`${folder}${name}.cases.json`, 'utf8'))))(
    'gives its results: $name',
    async (each) => {
      expect(disagreements(await open(file), each)).toEqual([]);
    },
  );

  test('loses nothing when it is opened and saved', () => {
    const text = readFileSync(file, 'utf8');
    expect(JSON.parse(formatGraph(parseGraph(text)))).toEqual(JSON.parse(text));
  });
});
