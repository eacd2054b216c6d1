// The licences of others' code and fonts that the build copies into dist/.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** These come with their dependencies bundled in, where a metafile cannot see them. */
const PREBUNDLED = ['node_modules/docx'];

const read = (...path) => readFileSync(join(...path), 'utf8').replaceAll('\r\n', '\n');
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));
const textFrom = (opening, text) => text.slice(text.indexOf(opening));

/** The folder of each package that has put something into a bundle. */
function bundledIn({ outputs }) {
  return Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/u.exec(path.replace(/^embed:/u, 'node_modules/')) ?? []);
}

function withDependencies(folders) {
  const all = new Set(folders);
  for (const folder of all) {
    const names = Object.keys(manifestOf(folder).dependencies ?? {}).filter((name) => !name.startsWith('@types/'));
    for (const name of names) all.add([`${folder}/node_modules/${name}`, `node_modules/${name}`].find(existsSync));
  }
  return [...all];
}

/** A package may state the MIT licence and ship no copy of it. Any other without a text stops the build. */
function licenceOf(folder, { name, license, author }) {
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/iu.test(file));
  if (files.length > 0) return files.map((file) => read(folder, file).trim()).join('\n\n');
  if (license !== 'MIT') throw new Error(`${name} is bundled, but has no licence text`);
  const holder = (author?.name ?? author ?? `the authors of ${name}`).replace(/\s*[<(].*/u, '');
  return `Copyright (c) ${holder}\n\n${textFrom('Permission is hereby granted', read('LICENSE'))}`;
}

const notice = (heading, text) => `${'='.repeat(80)}\n${heading}\n\n${text.trim()}\n`;

function packageNotice(folder) {
  const manifest = manifestOf(folder);
  const { name, version, license } = manifest;
  const repository = manifest.repository?.url ?? manifest.repository;
  const source = repository ? `\nSource code: ${repository.replace(/^git\+/u, '')}` : '';
  return notice(`${name} ${version} (${license})${source}`, licenceOf(folder, manifest));
}

/** KaTeX's fonts are not under its own licence. They state theirs only inside each font file. */
const mathFontsNotice = () =>
  notice(
    `The fonts of katex ${manifestOf('node_modules/katex').version} (OFL-1.1)`,
    [
      'Copyright (c) 2009-2010 Design Science, Inc.',
      "Copyright (c) 2014-2018 Khan Academy, with each font's name as a Reserved Font Name.",
      '',
      textFrom('SIL OPEN FONT LICENSE', read('node_modules/@fontsource-variable/inter/LICENSE')),
    ].join('\n'),
  );

export function noticesFor(metafiles) {
  const bundled = metafiles.flatMap(bundledIn);
  const folders = new Set([...bundled, ...withDependencies(PREBUNDLED.filter((folder) => bundled.includes(folder)))]);
  return [
    'The files in this folder hold code and fonts from the packages below, each under its own licence.\n',
    ...new Set([...folders].map(packageNotice).toSorted()),
    mathFontsNotice(),
  ].join('\n');
}
