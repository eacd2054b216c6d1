import { readFileSync } from 'node:fs';
import { casesSchema, readCases } from '../../engine/calculation/cases.ts';
import { readJson } from '../../engine/document/json.ts';
import { saveJson } from '../../engine/document/save.ts';
import { isRecord } from '../../engine/document/shape.ts';
import { attempt, located } from '../../engine/errors.ts';
import { formatGraph, type GraphDocument } from '../../index.ts';
import { readTableFile, tableFileSchema } from '../../nodes/parts/table-data.ts';
import { defineCommand, type Status } from '../command.ts';
import { readText, writeAtomically } from '../files/text.ts';
import { errorLines } from '../print/errors.ts';
import { print, tell } from '../print/terminal.ts';

/** The canonical text of a graph, a table or a file of cases. */
export function canonical(json: unknown): string {
  if (isRecord(json) && !('nodes' in json)) {
    if ('columns' in json) return saveJson(readTableFile(json).file, tableFileSchema);
    if ('cases' in json) return saveJson({ ...json, cases: readCases(json) }, casesSchema);
  }
  return formatGraph(json as GraphDocument);
}

function format(file: string, checkOnly: boolean): Status {
  const text = located({ file }, () => readJson(readText(file), canonical));
  if (readFileSync(file).equals(Buffer.from(text))) return 0;
  if (!checkOnly) writeAtomically(file, text);
  print([`${file}: ${checkOnly ? 'not canonical' : 'rewritten'}`]);
  return checkOnly ? 1 : 0;
}

export const command = defineCommand({
  operands: ['FILE...', 1, Infinity],
  flags: { check: { summary: 'Change nothing; exit with 1 if a file is not canonical' } },
  run(files, { check }) {
    const statuses = files.map((file) =>
      attempt<Status>(
        () => format(file, check),
        (error) => {
          tell(errorLines(error.toJSON()));
          return 2;
        },
      ),
    );
    return statuses.reduce((a, b) => (a > b ? a : b));
  },
});
