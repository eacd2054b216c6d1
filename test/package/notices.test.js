import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8').split(/^={80}\n/mu);
const versionOf = (name) => JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version;

test.each([
  ['zod', 'Permission is hereby granted'],
  ['elkjs', 'Eclipse Public License'],
  ['@fontsource-variable/inter', 'SIL OPEN FONT LICENSE'],
  ['rete', 'Permission is hereby granted'],
  ['jszip', 'Permission is hereby granted'],
])('the build gives the version and licence of %s, which it bundles', (name, words) => {
  expect(notices.find((notice) => notice.startsWith(`${name} ${versionOf(name)} `))).toContain(words);
});

test('the fonts of the formulas have their own notice', () => {
  expect(notices.find((notice) => notice.startsWith('The fonts of katex'))).toContain('SIL OPEN FONT LICENSE');
});

test('what only tests and benchmarks use is not bundled', () => {
  expect(notices.filter((notice) => /^(?:hyperformula|mathjs|vitest) /u.test(notice))).toEqual([]);
});
