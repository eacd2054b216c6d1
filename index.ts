// The package as a browser or a worker sees it. node.ts adds what needs files.
import { Calculation, type CalculationOptions } from './engine/calculation/calculation.ts';
import type { NodeKind } from './engine/define-node.ts';
import { applyEdits, type Change, type Edit } from './engine/document/edits.ts';
import { History } from './engine/document/history.ts';
import { readJson } from './engine/document/json.ts';
import { saveDocument } from './engine/document/save.ts';
import type { GraphDocument } from './engine/document/schema.ts';
import { validatedCopy, validateDocument, validateImmutable } from './engine/document/validate.ts';
import { located } from './engine/errors.ts';
import { needText } from './engine/usage.ts';
import { kindsWith } from './nodes/kinds.ts';

export type { GraphFunction } from './engine/calculation/as-function.ts';
export type { Calculation } from './engine/calculation/calculation.ts';
export type { InputView, NodeView, TypeView } from './engine/calculation/inspect.ts';
export type { CheckResult, Results, ValueResult, Warning } from './engine/calculation/results.ts';
export {
  defineNode,
  type Figure,
  type NodeDefinition,
  type NodeKind,
  type NodePlan,
  type PlanContext,
} from './engine/define-node.ts';
export type { Change, Edit } from './engine/document/edits.ts';
export { type Field, field, type FieldValues, type Text } from './engine/document/fields.ts';
export type { History } from './engine/document/history.ts';
export type { GraphDocument, GraphNode } from './engine/document/schema.ts';
export { type ErrorCode, type ErrorRecord, NomographError } from './engine/errors.ts';
export type { Cell } from './engine/formula/term.ts';
export type { Resolved, Resolver } from './engine/plan/loader.ts';
export type { ReportStep } from './engine/report-step.ts';
export type { Iterations, Trace } from './engine/run/trace.ts';
export type { Column, Row } from './engine/study/rows/row.ts';
export type { Rows } from './engine/study/rows/rows.ts';
export { sweep, type SweepOptions } from './engine/study/rows/sweep.ts';
export { montecarlo, type MonteCarloOptions, type MonteCarloResults } from './engine/study/sampling/montecarlo.ts';
export type { Design } from './engine/study/search/design.ts';
export { optimise, type OptimiseOptions } from './engine/study/search/optimise.ts';
export { sensitivity, type SensitivityOptions, type SensitivityResults } from './engine/study/search/sensitivity.ts';
export { solve, type SolveOptions } from './engine/study/search/solve.ts';
export { batch, type BatchOptions } from './engine/study/variants/batch.ts';
export type { Typed } from './engine/values/read.ts';
export type { Value } from './engine/values/show.ts';
export { BOOLEAN, INTEGER, NUMBER, quantityType, type Raw, type ValueType, withRank } from './engine/values/type.ts';

export interface KindOptions {
  /** Kinds of node besides the built-in ones, made with `defineNode`. */
  readonly kinds?: readonly NodeKind[];
}

export interface CompileOptions extends CalculationOptions, KindOptions {}

/** Makes a graph ready to compute. It throws only for a malformed document; a node's own fault shows in the results. */
export function compile(graph: unknown, options: CompileOptions = {}): Calculation {
  const kinds = kindsWith(options.kinds);
  const place = options.location === undefined ? {} : { file: options.location };
  return new Calculation(
    located(place, () => validatedCopy(graph, kinds)),
    kinds,
    options,
  );
}

/** Reads the text of a graph file. An error gives the line and the cause. */
export function parseGraph(text: string, options: KindOptions = {}): GraphDocument {
  needText(text, 'a graph file');
  return readJson(text, (json) => validateDocument(json, kindsWith(options.kinds)));
}

/** The canonical text of a graph file. */
export function formatGraph(graph: GraphDocument, options: KindOptions = {}): string {
  const kinds = kindsWith(options.kinds);
  return saveDocument(validateDocument(graph, kinds), kinds);
}

/** Applies edits to a graph, all or none, and gives the new graph with the patches that lead there and back. */
export function edit(graph: GraphDocument, edits: readonly Edit[], options: KindOptions = {}): Change {
  const kinds = kindsWith(options.kinds);
  return applyEdits(validateImmutable(graph, kinds), edits, kinds);
}

/** A graph to edit with undo and redo. */
export function withHistory(graph: GraphDocument, options: KindOptions = {}): History {
  return new History(graph, kindsWith(options.kinds));
}
