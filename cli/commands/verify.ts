import { disagreements, readCases } from '../../engine/calculation/cases.ts';
import { readJson } from '../../engine/document/json.ts';
import { attempt, type ErrorRecord, located } from '../../engine/errors.ts';
import { numbered } from '../../engine/wording.ts';
import { defineCommand } from '../command.ts';
import { builtInGraphs, casesFileOf } from '../files/library.ts';
import { openGraph } from '../files/open.ts';
import { readText } from '../files/text.ts';
import { errorLines } from '../print/errors.ts';
import { print, printJson, styled, tell } from '../print/terminal.ts';

interface Outcome {
  readonly graph: string;
  readonly name: string;
  readonly ok: boolean;
  readonly compared: number;
  readonly disagreements: readonly string[];
}

function verify(graph: string, casesFile: string | undefined): Outcome[] {
  const calculation = openGraph(graph);
  const file = casesFile ?? casesFileOf(calculation.location!);
  return located({ file }, () => readJson(readText(file), readCases)).map((each) => {
    const found = disagreements(calculation, each);
    return {
      graph,
      name: each.name,
      ok: found.length === 0,
      compared: Object.keys(each.expect).length,
      disagreements: found,
    };
  });
}

function outcomeLines({ graph, name, ok, compared, disagreements: found }: Outcome): string[] {
  return [
    `${ok ? styled('green', 'ok   ') : styled('red', 'FAILS')} ${graph}: ${name} (${numbered(compared, 'value')})`,
    ...found.map((text) => `        ${text}`),
  ];
}

export const command = defineCommand({
  operands: ['[GRAPH...]', 0, Infinity],
  flags: {
    cases: { value: 'FILE', summary: 'The cases; by default NAME.cases.json beside NAME.json' },
    json: { summary: 'Print JSON' },
  },
  examples: ['gas-bearing-design', '          (with no graph: every built-in one)'],
  run(graphs, { json, cases: casesFile }) {
    const errors: ErrorRecord[] = [];
    const cases = (graphs.length > 0 ? graphs : builtInGraphs().map(({ id }) => id)).flatMap((graph) => {
      const outcomes = attempt(
        () => verify(graph, casesFile),
        (error) => {
          errors.push(error.toJSON());
          tell(errorLines(error.toJSON()));
          return [];
        },
      );
      if (!json) print(outcomes.flatMap(outcomeLines));
      return outcomes;
    });
    const agreeing = cases.filter(({ ok }) => ok).length;
    if (json) printJson({ cases, errors });
    else if (cases.length > 0) print([`${agreeing} of ${cases.length} cases agree`]);
    return errors.length > 0 ? 2 : agreeing < cases.length ? 1 : 0;
  },
});
