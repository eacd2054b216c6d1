import { build as bundle } from 'esbuild';

/** The script of a study's threads, which the command and the library share. It is one file, so that a thread starts quickly. */
export const build = () =>
  bundle({
    entryPoints: ['cli/study/worker.ts'],
    outfile: 'dist/study-worker.cjs',
    bundle: true,
    minify: true,
    format: 'cjs',
    target: 'es2023',
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['fflate'],
    logLevel: 'warning',
  });
