import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderToString } from 'katex';
import { describe, expect, test } from 'vitest';
import { canonical } from '../../cli/commands/fmt.ts';
import { builtInGraphs, libraryRoot } from '../../cli/files/library.ts';
import { bySection } from '../../engine/calculation/outline.ts';

const files = readdirSync(libraryRoot, { recursive: true })
  .filter((name) => name.endsWith('.json'))
  .map((name) => ({ name, text: readFileSync(join(libraryRoot, name), 'utf8') }));
const graphs = files.map(({ name, text }) => ({ name, graph: JSON.parse(text) })).filter(({ graph }) => graph.nodes);

const allNodes = ({ nodes }) => nodes.flatMap((node) => [node, ...(node.graph?.nodes ? allNodes(node.graph) : [])]);
const idsWhere = (graph, isWanting) =>
  allNodes(graph)
    .filter(isWanting)
    .map(({ id }) => id);

function typesets(symbol) {
  try {
    return Boolean(renderToString(symbol, { strict: false }));
  } catch {
    return false;
  }
}

test('every file of the library is in canonical form', () => {
  expect(files.filter(({ text }) => canonical(JSON.parse(text)) !== text).map(({ name }) => name)).toEqual([]);
});

test('no file cites a line of a scan', () => {
  expect(
    files
      .filter(({ text }) => /\b(?:L\d{3,}|l\. \d+|lines? \d{3,})\b|\.txt\b|\.md\b/u.test(text))
      .map(({ name }) => name),
  ).toEqual([]);
});

describe.each(graphs)('$name', ({ graph }) => {
  test('labels every node in English and Russian', () => {
    expect(idsWhere(graph, ({ label }) => !label?.en || !label?.ru)).toEqual([]);
  });

  test('gives every input and formula a symbol that typesets', () => {
    expect(
      idsWhere(graph, ({ kind, symbol }) =>
        symbol === undefined ? ['input', 'formula'].includes(kind) : !typesets(symbol),
      ),
    ).toEqual([]);
  });

  test('marks every formula as read, restored or supplied, and cites those that are from the source', () => {
    expect(
      idsWhere(graph, ({ kind, mark, source }) => kind === 'formula' && (!mark || (mark !== 'supplied' && !source))),
    ).toEqual([]);
  });

  test('keeps its sections small enough to read', () => {
    const sections = bySection(
      graph,
      graph.nodes.map((node) => ({ node })),
    );
    expect(sections.filter(({ items }) => items.length > 34).map(({ id }) => id)).toEqual([]);
  });
});

test.each(builtInGraphs())('$id says what it is, where it is from and how far to trust it', ({ id, file }) => {
  const graph = JSON.parse(readFileSync(file, 'utf8'));
  const bilingual = { en: expect.any(String), ru: expect.any(String) };
  expect(graph).toMatchObject({
    id,
    title: bilingual,
    description: bilingual,
    source: bilingual,
    trust: { note: bilingual },
  });
  expect(graph.nodes.some(({ output }) => output)).toBe(true);
});
