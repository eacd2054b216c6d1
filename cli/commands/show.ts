import { GIVEN_FIGURES } from '../../engine/units/format-number.ts';
import { formatValue } from '../../engine/values/show.ts';
import { defineCommand } from '../command.ts';
import { describeGraph, type Description } from '../describe.ts';
import { openGraph } from '../files/open.ts';
import { messageLines } from '../print/errors.ts';
import { titleLines } from '../print/graph.ts';
import { columns, headed, wrapped } from '../print/layout.ts';
import { print, printJson, tell } from '../print/terminal.ts';
import { languageFlag } from '../settings.ts';

const bullets = (texts: readonly string[]): string[] => texts.flatMap((text) => wrapped(text, '    ', '  - '));
const aside = (text: string | undefined, remark: string): string =>
  remark ? `${text ?? ''} (${remark})`.trim() : (text ?? '');

function descriptionLines({
  description,
  inputs,
  outputs,
  checks,
  figures,
  tables,
  limits,
  errata,
  notes,
}: Description): string[] {
  return [
    ...(description ? ['', ...wrapped(description)] : []),
    ...columns(
      headed(
        'Inputs',
        inputs.map(({ id, value, unit, label, range }) => [
          id,
          value === null && unit ? `absent, ${unit}` : formatValue(value, unit, GIVEN_FIGURES),
          aside(label, range),
        ]),
      ),
    ),
    ...columns(
      headed(
        'Outputs',
        outputs.map(({ id, unit = '', label = '' }) => [id, unit, label]),
      ),
    ),
    ...columns(
      headed(
        'Checks',
        checks.map(({ id, label, condition, warning }) => [
          id,
          aside(label ? `${label}: ${condition}` : condition, warning ? 'a warning only' : ''),
        ]),
      ),
    ),
    ...columns(
      headed(
        'Figures',
        figures.map(({ id, label = '' }) => [id, label]),
      ),
    ),
    ...headed(
      'Tables',
      bullets(
        tables.map(
          ({ id, title, origin, recalled }) => `${aside(title ?? id, recalled ? 'partly from memory' : '')}: ${origin}`,
        ),
      ),
    ),
    ...headed('Limits', bullets(limits)),
    ...headed('Errata of the source', bullets(errata)),
    ...headed('Notes', bullets(notes)),
  ];
}

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: { ...languageFlag, json: { summary: 'Print JSON' } },
  run([graph], { json, lang }) {
    const calculation = openGraph(graph);
    const description = describeGraph(calculation, lang);
    const { errors } = calculation.results();
    if (json) printJson({ ...description, errors });
    else print([...titleLines(calculation.document, lang), ...descriptionLines(description)]);
    tell(messageLines({ errors, warnings: [] }));
    return errors.length > 0 ? 2 : 0;
  },
});
