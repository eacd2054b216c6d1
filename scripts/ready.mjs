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
  'package.json',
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

const packagesOf = (lock) => (existsSync(lock) ? JSON.parse(readFileSync(lock, 'utf8')).packages : {});

/** npm keeps a lock file of what it has put in node_modules. Optional packages are those of other platforms. */
function isInstalled() {
  const present = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || present[path]?.version === version,
  );
}

function install() {
  console.error('Installing dependencies…');
  // Progress goes to standard error, so that the command's own output stays clean.
  const { status } = spawnSync('npm ci --include=dev --no-dry-run --ignore-scripts --no-audit --no-fund', {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) install();

const stamp = 'dist/.built';
const sources = fingerprint(SOURCES);
if (process.argv.includes('--force') || !existsSync(stamp) || readFileSync(stamp, 'utf8') !== sources) {
  await (await import('./build.mjs')).buildAll();
  writeFileSync(stamp, sources);
}
