import { spawn } from 'node:child_process';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { isPath } from '../../engine/document/references.ts';
import { located } from '../../engine/errors.ts';
import { quoted } from '../../engine/wording.ts';
import { parseGraph } from '../../index.ts';
import { defineCommand, type Status, usageError } from '../command.ts';
import { libraryRoot } from '../files/library.ts';
import { graphFileOf } from '../files/open.ts';
import { onFile, readText } from '../files/text.ts';
import { print, tell } from '../print/terminal.ts';
import { serveEditor } from '../server/serve.ts';

const realFolder = (path: string): string => onFile(path, 'open', () => realpathSync(path));

/** The folder that the editor may read and write, and the graph that it opens with. */
function startingPoint(operand: string | undefined): { folder: string; open?: string } {
  if (operand === undefined) return { folder: realFolder('.') };
  if (existsSync(operand) && statSync(operand).isDirectory()) return { folder: realFolder(operand) };
  const given = graphFileOf(operand);
  if (given !== resolve(operand))
    return { folder: realFolder('.'), open: `library/${relative(libraryRoot, given).replaceAll(sep, '/')}` };
  const file = existsSync(given) ? realpathSync(given) : given;
  if (!isPath(file)) usageError(`the name of a graph file ends in .json, and ${quoted(operand)} does not`);
  if (existsSync(file)) located({ file }, () => parseGraph(readText(file)));
  return { folder: realFolder(dirname(file)), open: `folder/${basename(file)}` };
}

function portOf(written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  if (!/^\d+$/u.test(written) || Number(written) > 65_535)
    usageError(`--port must be a whole number from 0 to 65535, not ${quoted(written)}`);
  return Number(written);
}

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => tell(['No browser could be started. Open the address above in one.']))
    .unref();
}

export const command = defineCommand({
  operands: ['[GRAPH or FOLDER]', 0, 1],
  flags: {
    port: { summary: 'The port to listen on; 0 takes any free one', value: 'N' },
    'no-open': { summary: 'Print the address, and start no browser' },
  },
  examples: ['reducer-drive', 'shaft.json --no-open'],
  async run([operand], flags): Promise<Status> {
    const start = startingPoint(operand);
    const { url } = await serveEditor({ ...start, port: portOf(flags.port) });
    print([url]);
    tell([`The editor reads and saves graphs in ${start.folder}. Press Ctrl+C to stop it.`]);
    if (!flags['no-open']) openBrowser(url);
    return 0;
  },
});
