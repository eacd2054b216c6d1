import { attempt } from '../../engine/errors.ts';
import { numbered } from '../../engine/wording.ts';
import type { Results } from '../../index.ts';
import { defineCommand } from '../command.ts';
import { openGraph } from '../files/open.ts';
import { messageLines } from '../print/errors.ts';
import { print, printJson, tell } from '../print/terminal.ts';

type Findings = Pick<Results, 'errors' | 'warnings'>;

export const command = defineCommand({
  operands: ['GRAPH...', 1, Infinity],
  flags: { json: { summary: 'Print the errors and warnings as JSON' } },
  run(graphs, { json }) {
    const findings = graphs.map((graph) => {
      const found = attempt<Findings>(
        () => openGraph(graph).results(),
        (error) => ({ errors: [error.toJSON()], warnings: [] }),
      );
      const count = found.errors.length;
      tell(messageLines(found));
      if (!json) print([`${graph}: ${count === 0 ? 'no errors' : numbered(count, 'error')}`]);
      return found;
    });
    const errors = findings.flatMap((found) => found.errors);
    if (json) printJson({ errors, warnings: findings.flatMap((found) => found.warnings) });
    return errors.length > 0 ? 2 : 0;
  },
});
