import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const shared = {
  bundle: true,
  format: 'esm',
  splitting: true,
  target: 'es2023',
  platform: 'node',
  logLevel: 'warning',
};

/** The library leaves its dependencies to the user's installation, and so to the user's bundler. */
const library = () =>
  build({
    ...shared,
    entryPoints: ['index.ts', 'node.ts'],
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    packages: 'external',
  });

/** The command carries its dependencies, cut down to what it uses: finding and reading their files would double its start-up. */
async function command() {
  await build({
    ...shared,
    entryPoints: ['cli/main.ts'],
    outdir: 'dist/cli',
    minify: true,
    mainFields: ['module', 'main'],
  });
  chmodSync('dist/cli/main.js', 0o755);
}

/** Type errors are left to `npm run typecheck`, so that they do not stop a build. */
function types() {
  spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'scripts/tsconfig.types.json'], {
    stdio: ['ignore', 2, 2],
  });
}

export async function buildAll() {
  rmSync('dist', { recursive: true, force: true });
  const further = readdirSync('scripts').filter((name) => name.startsWith('build-'));
  await Promise.all([library(), command()]);
  await Promise.all(further.map(async (name) => (await import(`./${name}`)).build()));
  types();
}
