import { rmSync, writeFileSync } from 'node:fs';
import { buildEditor } from './build/editor.mjs';
import { buildCommand, buildLibrary, buildStudyWorker, buildTypes } from './build/node.mjs';
import { noticesFor } from './build/notices.mjs';

export async function buildAll() {
  rmSync('dist', { recursive: true, force: true });
  const metafiles = await Promise.all([buildLibrary(), buildCommand(), buildStudyWorker(), buildEditor()]);
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(metafiles));
  buildTypes();
}
