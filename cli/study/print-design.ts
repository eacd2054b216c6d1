import type { Calculation } from '../../engine/calculation/calculation.ts';
import { statusOf } from '../../engine/calculation/results.ts';
import { inLanguage } from '../../engine/document/fields.ts';
import type { Design } from '../../engine/study/search/design.ts';
import { formatValue } from '../../engine/values/show.ts';
import type { FlagValues, Status } from '../command.ts';
import { messageLines } from '../print/errors.ts';
import { columns, headed, wrapped } from '../print/layout.ts';
import { resultLines } from '../print/results.ts';
import { print, printJson, tell } from '../print/terminal.ts';
import { languageFlag, pairsOf, settingFlags } from '../settings.ts';

/** The flags of the commands that find one design. */
export const designFlags = {
  ...settingFlags,
  unit: { value: 'ID=UNIT', repeats: true, summary: 'Show a value in another unit' },
  ...languageFlag,
  json: { summary: 'Print what run --json prints for the design that is found' },
} as const;

/** Prints a design as `run` does, and last, where the eye is, what was found. `goals` are the results that it was found for. */
export function printDesign(
  calculation: Calculation,
  { inputs, notes }: Design,
  heading: string,
  goals: readonly string[],
  flags: FlagValues<typeof designFlags>,
): Status {
  calculation.set(inputs);
  const units = pairsOf('--unit', flags.unit, 'd=in');
  const results = calculation.results({ units });
  if (flags.json) {
    printJson(results);
    tell(notes.map((note) => `note: ${note}`));
  } else {
    const rows = [...new Set([...Object.keys(inputs), ...goals])].map((id) => {
      const { value, unit, node } = calculation.inspect(id, Object.hasOwn(units, id) ? units[id] : undefined);
      return [
        id,
        formatValue(value, unit, Object.hasOwn(inputs, id) ? 10 : 6),
        inLanguage(node.label, flags.lang) ?? '',
      ];
    });
    print([
      ...resultLines(calculation, results, { language: flags.lang, also: Object.keys(units) }),
      ...columns(headed(heading, rows)),
      ...notes.flatMap((note) => wrapped(note, '        ', '  note: ')),
    ]);
  }
  tell(messageLines(results));
  return statusOf(results);
}
