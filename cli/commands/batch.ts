import { NomographError } from '../../engine/errors.ts';
import { readVariants } from '../../engine/study/variants/read-variants.ts';
import { quoted } from '../../engine/wording.ts';
import { defineCommand, usageError } from '../command.ts';
import { styled, tell } from '../print/terminal.ts';
import { openWithSettings, pairsOf } from '../settings.ts';
import { wantedOf } from '../study/flags.ts';
import { readPieces } from '../study/read-pieces.ts';
import { deliver, tableFlags } from '../study/table-command.ts';

/** A heading may hold any sign, so the id is what follows the last =. */
function assignment(word: string): [heading: string, id: string] {
  const at = word.lastIndexOf('=');
  if (at < 1) usageError(`--column needs a heading, = and an id, as in --column "Motor, kW=P", not ${quoted(word)}`);
  return [word.slice(0, at).trim(), word.slice(at + 1).trim()];
}

export const command = defineCommand({
  operands: ['GRAPH FILE', 2, 2],
  flags: {
    ...tableFlags,
    column: {
      value: 'HEADING=ID',
      repeats: true,
      summary: 'Read a column as that input, or as a value to pin; with no id, only carry it through',
    },
    sheet: { value: 'NAME', summary: 'The sheet of a workbook; by default the one that names the most inputs' },
    decimal: {
      value: 'point|comma',
      choices: ['point', 'comma'],
      summary: 'The decimal mark, where the file does not show it',
    },
  },
  examples: [
    'shaft.json variants.csv --get d',
    'shaft.json orders.xlsx --column "Motor, kW=P" --get d,T -o sized.xlsx',
  ],
  async run([graph, file], flags) {
    const calculation = openWithSettings(graph, flags);
    const rows = await readVariants(calculation, readPieces(file), {
      ...wantedOf(flags),
      shard: flags.shard,
      sheet: flags.sheet,
      decimalMark: flags.decimal && (flags.decimal === 'point' ? '.' : ','),
      columns: Object.fromEntries(flags.column.map(assignment)),
    }).catch((error: unknown) => {
      throw error instanceof NomographError && error.node === undefined && error.code !== 'usage'
        ? error.at({ file })
        : error;
    });
    const set = pairsOf('--set', flags.set, '');
    const overruled = rows.columns.filter(({ id, role }) => role === 'input' && Object.hasOwn(set, id));
    tell(
      overruled.map(
        ({ id }) => `${styled('yellow', 'warning')}: the file has a column for ${id}, which overrules --set`,
      ),
    );
    return deliver(rows, calculation, flags, file);
  },
});
