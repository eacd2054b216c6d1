// Builds the editor into dist/editor, a folder that any static host can serve.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { embed } from './embed.mjs';

const OUT = 'dist/editor';

const filesUnder = (folder) => readdirSync(folder, { recursive: true }).map((path) => path.replaceAll('\\', '/'));

function write(path, content) {
  mkdirSync(dirname(join(OUT, path)), { recursive: true });
  writeFileSync(join(OUT, path), JSON.stringify(content));
}

/** The built-in graphs and tables, a file for each subject so that one request brings all that a graph names; and their catalogue. */
function writeLibrary() {
  const catalogue = { graphs: [], tables: [] };
  const subjects = {};
  const paths = filesUnder('graphs').filter((path) => path.endsWith('.json') && !path.endsWith('.cases.json'));
  const sizes = new Map(paths.map((path) => [path, statSync(join('graphs', path)).size]));
  // The largest first: the gallery then shows each whole procedure before its steps.
  for (const path of paths.toSorted().toSorted((a, b) => sizes.get(b) - sizes.get(a))) {
    const content = JSON.parse(readFileSync(join('graphs', path), 'utf8'));
    const [subject, ...rest] = path.split('/');
    const entry = { id: basename(path, '.json'), location: `library/${path}`, subject, title: content.title };
    (subjects[subject] ??= {})[entry.location] = JSON.stringify(content);
    if (rest[0] === 'tables') catalogue.tables.push(entry);
    if (rest.length === 1)
      catalogue.graphs.push({ ...entry, description: content.description, trust: content.trust?.level });
  }
  for (const [subject, texts] of Object.entries(subjects)) write(`library/${subject}.json`, texts);
  write('catalogue.json', catalogue);
}

export async function buildEditor() {
  const workers = filesUnder('editor').filter((path) => path.endsWith('.worker.ts'));
  const { metafile } = await build({
    entryPoints: [
      { in: 'editor/main.tsx', out: 'main' },
      { in: 'editor/styles/page.css', out: 'page' },
      ...workers.map((path) => ({ in: `editor/${path}`, out: basename(path, '.ts') })),
    ],
    outdir: OUT,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    chunkNames: 'chunks/[name]-[hash]',
    assetNames: 'fonts/[name]',
    // Every browser that runs the editor reads WOFF2, so the older forms of each font are left out.
    loader: { '.woff2': 'file', '.woff': 'empty', '.ttf': 'empty' },
    plugins: [embed()],
    metafile: true,
    logLevel: 'warning',
  });
  writeLibrary();
  // The local server answers this itself. The file tells the page that its host is a static one.
  write('session.json', {});
  for (const name of ['index.html', 'icon.svg']) copyFileSync(`editor/${name}`, join(OUT, name));
  // It comes as a finished worker, and bundling it again would double the time of a build.
  copyFileSync('node_modules/elkjs/lib/elk-worker.min.js', join(OUT, 'elk.worker.js'));
  return metafile;
}
