// Writes the generated pages of the manual, and the list of the public interface. Tests hold both current.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { embed } from './build/embed.mjs';

// Node 20 does not read TypeScript.
const outfile = 'dist/.pages.mjs';
await build({
  stdin: { contents: "export * from './pages.mjs'; export * from './interface.mjs';", resolveDir: 'scripts/docs' },
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [embed()],
});
const { generatedFolders, generatedPages, INTERFACE, interfaceLines, promisedLines } = await import(`../${outfile}`);

rmSync(outfile);

const pages = await generatedPages();
for (const folder of generatedFolders) rmSync(folder, { recursive: true, force: true });
for (const [path, text] of pages) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

// A line is never taken out here: whoever breaks a promise has to do that by hand, where a review sees it.
writeFileSync(INTERFACE, `${[...new Set([...promisedLines(), ...(await interfaceLines())])].toSorted().join('\n')}\n`);
