// Writes the pages of the manual that are generated from the source and the graphs. A test holds them current.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { embed } from './embed.mjs';

// Node 20 does not read TypeScript.
const outfile = 'dist/.pages.mjs';
await build({
  entryPoints: ['scripts/docs/pages.mjs'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [embed()],
});
const { generatedFolders, generatedPages } = await import(`../${outfile}`);

rmSync(outfile);

const pages = await generatedPages();
for (const folder of generatedFolders) rmSync(folder, { recursive: true, force: true });
for (const [path, text] of pages) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
