import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { embed } from './embed.mjs';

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
    entryPoints: ['index.ts', 'node.ts', 'report/index.ts'],
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    packages: 'external',
    plugins: [embed()],
  });

/** Large, and needed by few commands, which load them from the user's installation. */
const LOADED_ON_DEMAND = ['docx', 'fflate', 'katex', 'papaparse', 'read-excel-file', 'write-excel-file'];

const KEEP_BYTECODE = `
  process.argv = ['node', 'nomograph', 'run', 'gas-bearing-design'];
  const { script, bytecode } = require('./dist/cli/main.cjs');
  process.on('exit', () => fs.writeFileSync(bytecode, script.createCachedData()));`;

/**
 * The command is one script that carries its small dependencies: finding and reading their files would double its start-up.
 * It is run once here, and the functions that V8 compiles for that are kept for cli/launch.cts.
 */
async function command() {
  const script = { ...shared, format: 'cjs', splitting: false };
  await build({ ...script, entryPoints: ['cli/launch.cts'], outfile: 'dist/cli/main.cjs' });
  await build({
    ...script,
    entryPoints: ['cli/main.ts'],
    outfile: 'dist/cli/program.js',
    minify: true,
    mainFields: ['module', 'main'],
    external: LOADED_ON_DEMAND,
    plugins: [embed({ onDemand: true })],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'programUrl' },
    banner: { js: '(function (require, programUrl) {' },
    footer: { js: '})' },
  });
  chmodSync('dist/cli/main.cjs', 0o755);
  writeFileSync('dist/cli/main.js', "import './main.cjs';\n");
  spawnSync(process.execPath, ['--eval', KEEP_BYTECODE], { stdio: ['ignore', 'ignore', 2] });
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
