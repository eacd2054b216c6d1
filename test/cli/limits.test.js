import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { limits } from '../../engine/limits.ts';
import { folderWith, nomograph } from '../support/command.js';
import { formula, graphOf, input } from '../support/graphs.js';

const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };
const codesOf = ({ stdout }) => [...new Set(JSON.parse(stdout).errors.map(({ code }) => code))];
const call = (id, graph) => ({ id, kind: 'subgraph', graph });
const one = (node) => ({ 'g.json': graphOf(node) });

function nested(depth) {
  return depth === 0 ? graphOf(input('x', 1)) : graphOf(call('s', nested(depth - 1)));
}

/** Each file calls the next twice, so that 25 small ones expand to millions of nodes. */
const doubling = (leaf) =>
  Object.fromEntries(
    Array.from({ length: 25 }, (_, k) => [
      k === 0 ? 'g.json' : `${k}.json`,
      k === 24 ? graphOf(leaf) : graphOf(call('a', `${k + 1}.json`), call('b', `${k + 1}.json`)),
    ]),
  );

const many = (count, node) => ({
  'g.json': JSON.stringify({ ...graphOf(), nodes: Array.from({ length: count }, (_, k) => node(k)) }),
});

test.each([
  ['too many nodes', () => many(limits.nodes + 1, (k) => input(`x${k}`, 1))],
  ['brackets too deep', () => one(formula('x', `${'('.repeat(20_000)}1${')'.repeat(20_000)}`))],
  ['a sum too long', () => one(formula('x', Array.from({ length: 40_000 }, () => '1').join('+')))],
  ['JSON too deep', () => ({ 'g.json': `{"format": 1, "id": "a", "nodes": ${'['.repeat(1e6)}${']'.repeat(1e6)}}` })],
  ['JSON of too many values', () => ({ 'g.json': `{"format": 1, "id": "a", "nodes": [${'{},'.repeat(2e7)}{}]}` })],
  ['subgraphs too deep', () => ({ 'g.json': nested(limits.graphDepth + 2) })],
  ['an expansion too large', () => doubling(input('x', 1))],
  [
    'an expansion of long formulas',
    () => doubling(formula('x', Array.from({ length: 1000 }, () => 'sqrt(-1)').join('+'))),
  ],
  ['a list too long', () => one(formula('x', 'range(1, 1e9)'))],
  ['a matrix too large', () => one({ id: 'x', kind: 'map', over: { k: 'range(1, 1e5)' }, expr: 'k*range(1, 1e5)' })],
  ['too many long lists', () => many(30, (k) => formula(`x${k}`, `range(1, 1e6)/${k + 1.5}`))],
  [
    'too many rounds',
    () => one({ id: 'x', kind: 'repeat', state: { k: { start: 0, next: 'k' } }, until: 'false', limit: 1e12 }),
  ],
])('%s is refused, in 512 MB', (_, files) => {
  const result = nomograph(['check', 'g.json', '--json'], { cwd: folderWith(files()), env });
  expect(result.status).toBe(2);
  expect(codesOf(result)).toEqual(['limit']);
});

test('a file too large is refused unread', () => {
  const cwd = folderWith({ 'g.json': '' });
  truncateSync(join(cwd, 'g.json'), limits.fileBytes + 1);
  expect(codesOf(nomograph(['run', 'g.json', '--json'], { cwd, env }))).toEqual(['limit']);
});

test.each(['/etc/hostname.json', 'file:///a.json', 'https://example.invalid/a.json', 'notes.txt'])(
  'a graph cannot name %s',
  (reference) => {
    const cwd = folderWith({ ...one(call('s', reference)), 'notes.txt': 'private' });
    const result = nomograph(['run', 'g.json', '--json'], { cwd });
    expect(codesOf(result)).toEqual(['bad-file']);
    expect(result.stdout).not.toContain('private');
  },
);
