// Makes a checkout ready to use: installs what is missing, and builds if a source has changed. It needs only Node.js.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const SOURCES = [
  'index.ts',
  'node.ts',
  'engine',
  'nodes',
  'report',
  'editor',
  'cli',
  'graphs',
  'scripts',
  'package-lock.json',
  'tsconfig.json',
];

function fingerprint(paths) {
  const hash = createHash('sha256');
  const add = (path, isFolder) => {
    if (!isFolder) return hash.update(path).update(readFileSync(path));
    return readdirSync(path, { withFileTypes: true }).map((entry) => add(join(path, entry.name), entry.isDirectory()));
  };
  for (const path of paths.filter((each) => existsSync(each))) add(path, !path.includes('.'));
  return hash.digest('hex');
}

/** Does the work unless the stamp shows that it was done for these very files. */
async function unlessDone(stamp, paths, work, force = false) {
  const wanted = fingerprint(paths);
  if (!force && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  await work();
  writeFileSync(stamp, wanted);
}

function install() {
  console.error('Installing dependencies…');
  // Progress goes to standard error, so that the command's own output stays clean.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

await unlessDone('node_modules/.installed', ['package-lock.json'], install);
await unlessDone(
  'dist/.built',
  SOURCES,
  async () => (await import('./build.mjs')).buildAll(),
  process.argv.includes('--force'),
);
