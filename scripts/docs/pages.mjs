import { readFileSync } from 'node:fs';
import { describedGraphs, graphIndex, graphPage, trustTable } from './graphs.mjs';
import { commandsPage, filesPage, functionsPage, graphJsonSchema, kindsPage, unitsPage } from './reference.mjs';

/** These hold nothing but generated files. */
export const generatedFolders = ['docs/graphs', 'docs/reference'];

/** The text of each generated file, by its path from the root. */
export async function generatedPages() {
  const graphs = describedGraphs();
  const readme = readFileSync('README.md', 'utf8').replace(
    /(?<=<!-- graphs -->\n)[^]*(?=<!-- end -->)/u,
    () => `${trustTable(graphs)}\n`,
  );
  return new Map([
    ['README.md', readme],
    ['docs/graphs/README.md', graphIndex(graphs)],
    ...graphs.map((graph) => [`docs/graphs/${graph.id}.md`, graphPage(graph)]),
    ['docs/reference/commands.md', await commandsPage()],
    ['docs/reference/files.md', filesPage()],
    ['docs/reference/functions.md', functionsPage()],
    ['docs/reference/node-kinds.md', kindsPage()],
    ['docs/reference/units.md', unitsPage()],
    ['docs/reference/graph.schema.json', graphJsonSchema()],
  ]);
}
