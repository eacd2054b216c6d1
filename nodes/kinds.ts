import { kindsOf, type NodeKind } from '../engine/define-node.ts';
import type { Kinds } from '../engine/document/validate.ts';
import { check } from './check.ts';
import { eigen } from './eigen.ts';
import { fit } from './fit.ts';
import { formula } from './formula.ts';
import { gasFilm } from './gas-film.ts';
import { input } from './input.ts';
import { integrate } from './integrate.ts';
import { interpolate } from './interpolate.ts';
import { linear } from './linear.ts';
import { lookup } from './lookup.ts';
import { map } from './map.ts';
import { minimise } from './minimise.ts';
import { ode } from './ode.ts';
import { oilFilm } from './oil-film.ts';
import { plot } from './plot.ts';
import { repeat } from './repeat.ts';
import { round } from './round.ts';
import { search } from './search.ts';
import { sketch } from './sketch.ts';
import { solve } from './solve.ts';
import { subgraph } from './subgraph.ts';
import { system } from './system.ts';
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
  // Numerical methods
  system,
  integrate,
  ode,
  minimise,
  fit,
  linear,
  eigen,
  // Lubricant films
  oilFilm,
  gasFilm,
  // Figures
  plot,
  sketch,
];

const usualKinds = kindsOf(builtInKinds);

/** The built-in kinds and a user's own, by name. */
export function kindsWith(own: readonly NodeKind[] = []): Kinds<NodeKind> {
  return own.length > 0 ? kindsOf([...builtInKinds, ...own]) : usualKinds;
}
