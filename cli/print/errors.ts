import { statSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { placeOfPath } from '../../engine/document/json.ts';
import type { Path } from '../../engine/document/schema.ts';
import { applyMend, type ErrorRecord } from '../../engine/errors.ts';
import type { GraphDocument, Results } from '../../index.ts';
import { readText } from '../files/text.ts';
import { styled, widthOf } from './terminal.ts';

/** A path as short as it can be from here. */
export function shortPath(file: string): string {
  const near = isAbsolute(file) ? relative('', file) : file;
  return near.startsWith('..') ? file : near;
}

/** Where a node stands in a file, given the ids that lead to it through inline graphs. */
function pathOfNode({ nodes }: GraphDocument, [id, ...inner]: readonly string[]): Path | undefined {
  const index = nodes.findIndex((node) => node.id === id);
  if (index < 0) return undefined;
  if (inner.length === 0) return ['nodes', index];
  const { graph } = nodes[index];
  const rest = typeof graph === 'object' ? pathOfNode(graph as GraphDocument, inner) : undefined;
  return rest && ['nodes', index, 'graph', ...rest];
}

/** The line of a node's field. The engine keeps no lines, so the file is asked again. */
function lineOf({ file, node, field }: ErrorRecord): number | undefined {
  if (!file || !node) return undefined;
  try {
    if (!statSync(file).isFile()) return undefined;
    const text = readText(file);
    const graph = JSON.parse(text) as GraphDocument;
    // The first ids may belong to the files that call this one.
    const ids = node.split('.');
    const path = ids.map((_, k) => pathOfNode(graph, ids.slice(k))).find(Boolean);
    return path && placeOfPath(text, [...path, ...(field?.split('.') ?? [])]).line;
  } catch {
    return undefined;
  }
}

const CONTEXT = 50;

function marked({ formula, span, mends = [] }: ErrorRecord): string[] {
  if (formula === undefined || !span) return [];
  const before = formula.slice(0, span.start);
  const lead = before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before;
  const rest = formula.slice(span.start, span.start + 2 * CONTEXT);
  const carets = '^'.repeat(Math.max(1, widthOf(rest.slice(0, span.end - span.start))));
  return [
    `       ${lead}${rest}${formula.length > span.start + 2 * CONTEXT ? '…' : ''}`,
    `       ${' '.repeat(widthOf(lead))}${styled('red', carets)}`,
    ...(formula.length > 4 * CONTEXT
      ? []
      : mends.map((mend, k) => `  ${k === 0 ? 'try:' : ' or:'} ${applyMend(formula, mend)}`)),
  ];
}

/** An error for the terminal: the cause, the file and line, the formula with the place marked, and the mends. */
export function errorLines(error: ErrorRecord, lookUpLine = false): string[] {
  const { file, column, message } = error;
  const line = error.line ?? (lookUpLine ? lineOf(error) : undefined);
  const where =
    file === undefined || message.includes(file)
      ? []
      : [`  in ${[shortPath(file), line, column].filter((part) => part !== undefined).join(':')}`];
  return [
    `${styled('red', 'error')}: ${file === undefined ? message : message.replace(file, shortPath(file))}`,
    ...where,
    ...marked(error),
  ];
}

const MOST_ERRORS = 20;

/** The warnings and errors of a computed graph. */
export function messageLines({ errors, warnings }: Pick<Results, 'errors' | 'warnings'>): string[] {
  return [
    ...warnings.map(({ message }) => `${styled('yellow', 'warning')}: ${message}`),
    ...errors.slice(0, MOST_ERRORS).flatMap((error) => errorLines(error, true)),
    ...(errors.length > MOST_ERRORS ? [`… and ${errors.length - MOST_ERRORS} more errors; --json lists them all`] : []),
  ];
}
