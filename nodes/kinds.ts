import { kindsOf, type NodeKind } from '../engine/define-node.ts';
import type { Kinds } from '../engine/document/validate.ts';
import { check } from './check.ts';
import { figureKinds } from './figure-kinds.ts';
import { filmKinds } from './film-kinds.ts';
import { numericalKinds } from './numerical-kinds.ts';
import { formula } from './formula.ts';
import { input } from './input.ts';
import { interpolate } from './interpolate.ts';
import { lookup } from './lookup.ts';
import { map } from './map.ts';
import { plot } from './plot.ts';
import { repeat } from './repeat.ts';
import { round } from './round.ts';
import { search } from './search.ts';
import { solve } from './solve.ts';
import { subgraph } from './subgraph.ts';
import { table } from './table.ts';

/** The built-in kinds of node, in the order of the reference and the palette. */
export const builtInKinds: readonly NodeKind[] = [
  // Values
  input,
  formula,
  check,
  // Data
  table,
  lookup,
  interpolate,
  round,
  // Procedures
  subgraph,
  map,
  search,
  repeat,
  solve,
  // Figures
  plot,
  ...numericalKinds,
  ...filmKinds,
  ...figureKinds,
];

const usualKinds = kindsOf(builtInKinds);

/** The built-in kinds and a user's own, by name. */
export function kindsWith(own: readonly NodeKind[] = []): Kinds<NodeKind> {
  return own.length > 0 ? kindsOf([...builtInKinds, ...own]) : usualKinds;
}
