// Builds what Node.js runs: the library, the command and the script of a study's threads.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { embed } from './embed.mjs';

const bundle = async (options) =>
  (await build({ bundle: true, target: 'es2023', platform: 'node', metafile: true, logLevel: 'warning', ...options }))
    .metafile;

/** The library leaves its dependencies to the user's installation, and so to the user's bundler. */
export const buildLibrary = () =>
  bundle({
    entryPoints: ['index.ts', 'node.ts', 'report/index.ts'],
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    packages: 'external',
    plugins: [embed()],
  });

/** Type errors are left to `npm run typecheck`, so that they do not stop a build. */
export function buildTypes() {
  spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'scripts/build/tsconfig.types.json'], {
    stdio: ['ignore', 2, 2],
  });
}

const oneScript = { format: 'cjs', minify: true, mainFields: ['module', 'main'] };

/** Large, and needed by few commands, which load them from the user's installation. */
const LOADED_ON_DEMAND = ['docx', 'fflate', 'katex', 'papaparse'];

/** esbuild escapes all but regular expressions. With those too, the launcher can read the script without decoding it. */
const inAscii = (script) => script.replace(/\P{ASCII}/gu, (sign) => sign.split('').map(escaped).join(''));
const escaped = (unit) => `\\u${unit.codePointAt(0).toString(16).padStart(4, '0')}`;

const keepBytecode = (command) => `
  process.argv = ['node', 'nomograph', '${command}', 'gas-bearing-design'];
  const { script, bytecode } = require('./dist/cli/main.cjs');
  process.on('exit', () => fs.writeFileSync(bytecode, script.createCachedData()));`;

/** Leaves out the commands that are loaded on demand, and so all but `run`. */
const runAlone = {
  name: 'run-alone',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/commands\// }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    ),
};

async function buildScript(outfile, ...plugins) {
  const metafile = await bundle({
    ...oneScript,
    entryPoints: ['cli/main.ts'],
    outfile,
    external: LOADED_ON_DEMAND,
    plugins: [embed({ onDemand: true }), ...plugins],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'programUrl' },
    banner: { js: '(function (require, programUrl) {' },
    footer: { js: '})' },
  });
  writeFileSync(outfile, inAscii(readFileSync(outfile, 'utf8')));
  return metafile;
}

/**
 * The command is one script that carries its small dependencies: finding and reading their files would double its start-up.
 * `run` has a smaller one of its own. Each is run once here, and the functions that V8 compiles for that are kept for cli/launch.cts.
 */
export async function buildCommand() {
  await bundle({ entryPoints: ['cli/launch.cts'], outfile: 'dist/cli/main.cjs', format: 'cjs' });
  chmodSync('dist/cli/main.cjs', 0o755);
  const [metafile] = await Promise.all([buildScript('dist/cli/program.js'), buildScript('dist/cli/run.js', runAlone)]);
  for (const command of ['run', 'check'])
    spawnSync(process.execPath, ['--eval', keepBytecode(command)], { stdio: ['ignore', 'ignore', 2] });
  return metafile;
}

/** The command and the library share this script. It is one file, so that a thread starts quickly. */
export const buildStudyWorker = () =>
  bundle({
    ...oneScript,
    entryPoints: ['cli/study/worker.ts'],
    outfile: 'dist/study-worker.cjs',
    external: ['fflate'],
  });
