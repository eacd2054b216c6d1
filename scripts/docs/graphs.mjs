import { describeGraph } from '../../cli/describe.ts';
import { builtInGraphs } from '../../cli/files/library.ts';
import { openGraph } from '../../cli/files/open.ts';
import { trustLevels } from '../../engine/document/schema.ts';
import { GIVEN_FIGURES } from '../../engine/units/format-number.ts';
import { formatValue } from '../../engine/values/show.ts';
import { subjectTitle } from '../../engine/wording.ts';
import { bullets, code, page, prose, section, table } from './markdown.mjs';

export const describedGraphs = () =>
  builtInGraphs().map(({ id, subject }) => ({ subject, ...describeGraph(openGraph(id)) }));

const withNote = ({ label = '', note }) => (note ? `${label}. ${note}` : label);

export function graphPage({
  id,
  title,
  description,
  source,
  trust,
  inputs,
  outputs,
  checks,
  figures,
  tables,
  limits,
  errata,
  notes,
}) {
  return page(
    title,
    prose(description),
    bullets([`Run: \`nomograph run ${id}\``, `Source: ${source}`, `Trust: ${trust.level}. ${trust.note}`]),
    section(
      'Inputs',
      table(
        ['Id', 'Meaning', 'Default', 'Range'],
        inputs.map((each) => [
          code(each.id),
          withNote(each),
          formatValue(each.value, each.unit, GIVEN_FIGURES),
          each.range,
        ]),
      ),
    ),
    section(
      'Outputs',
      table(
        ['Id', 'Meaning', 'Unit'],
        outputs.map((each) => [code(each.id), withNote(each), each.unit]),
      ),
    ),
    section(
      'Checks',
      table(
        ['Id', 'Meaning', 'Condition'],
        checks.map((each) => [
          code(each.id),
          withNote(each),
          code(each.condition) + (each.warning ? ' (a warning only)' : ''),
        ]),
      ),
    ),
    section('Figures', bullets(figures.map((each) => `${code(each.id)}: ${each.label}`))),
    section(
      'Tables',
      bullets(
        tables.map((each) => `${each.title ?? each.id}${each.recalled ? ' (partly from memory)' : ''}: ${each.origin}`),
      ),
    ),
    section('Limits', bullets(limits)),
    section('Errata of the source', bullets(errata)),
    section('Notes', bullets(notes)),
  );
}

const bySubject = (graphs) =>
  [...new Set(graphs.map(({ subject }) => subject))].map((subject) => [
    subjectTitle(subject),
    graphs.filter((graph) => graph.subject === subject),
  ]);

export const graphIndex = (graphs) =>
  page(
    'Built-in graphs',
    bySubject(graphs).map(([subject, some]) =>
      section(
        subject,
        table(
          ['Graph', 'Computes', 'Trust'],
          some.map(({ id, title, trust }) => [`[${id}](${id}.md)`, title, `__${trust.level}.__ ${trust.note}`]),
        ),
      ),
    ),
  );

/** The README's table: a row for each subject and level of trust. */
export const trustTable = (graphs) =>
  table(
    ['Subject', 'Trust', 'Graphs'],
    bySubject(graphs).flatMap(([subject, some]) =>
      trustLevels
        .filter((level) => some.some(({ trust }) => trust.level === level))
        .map((level, k) => [
          k === 0 ? subject : '',
          level,
          some
            .filter(({ trust }) => trust.level === level)
            .map(({ id }) => `[${id}](docs/graphs/${id}.md)`)
            .join(', '),
        ]),
    ),
  );
