import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { commandPath, folderWith, nomograph } from '../support/command.js';
import { check, formula, graphOf } from '../support/graphs.js';

// Its JSON is many times what a pipe holds.
const long = graphOf(formula('x', 'range(1, 300000)'), check('small', 'max(x) < 5'));
const RUN = ['run', 'long.json', '--json'];

function into(file, cwd) {
  const handle = openSync(file, 'w');
  try {
    return nomograph(RUN, { cwd, stdio: ['ignore', handle, 'pipe'] });
  } finally {
    closeSync(handle);
  }
}

test('a file gets the same output as a pipe', () => {
  const cwd = folderWith({ 'long.json': long });
  expect(into(join(cwd, 'out.json'), cwd).status).toBe(1);
  expect(readFileSync(join(cwd, 'out.json'), 'utf8')).toBe(nomograph(RUN, { cwd }).stdout);
});

test('a slow reader gets all of a long output, also through a pipe that does not block', async () => {
  const cwd = folderWith({ 'long.json': long, 'unblock.cjs': 'process.stdout._handle?.setBlocking(false);' });
  const child = spawn(process.execPath, ['--require', './unblock.cjs', commandPath, ...RUN], { cwd });
  await once(child.stdout, 'readable');
  await pause(100);
  expect(JSON.parse(await text(child.stdout)).values.x.value).toHaveLength(300_000);
});

test('a reader that leaves early is no error, and the status still tells of the checks', async () => {
  const child = spawn(process.execPath, [commandPath, ...RUN], { cwd: folderWith({ 'long.json': long }) });
  child.stdout.once('data', () => child.stdout.destroy());
  const [messages, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect([status, messages]).toEqual([1, '']);
});

test.runIf(existsSync('/dev/full'))('a full disk is an error', () => {
  const { status, stderr } = into('/dev/full', folderWith({ 'long.json': long }));
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: cannot write the output: .*no space/u);
});
