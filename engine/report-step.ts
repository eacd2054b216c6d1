import type { NodeView } from './calculation/inspect.ts';
import type { Text } from './document/fields.ts';
import type { Iterations } from './run/trace.ts';

/**
 * A formula over the names of the node's graph, in which the node's own results are `id` and `id.port`.
 * For show only, it may also hold `integral(f, x, from, to)` and `derivative(y, x)`.
 */
export type Formula = string | number | boolean;

/**
 * A node's step in a report, as its kind writes it. The report itself adds the label and source, errors, warnings,
 * chosen values, the figure and the steps of a graph inside the node. Where a value is missing, symbols stand alone.
 */
export interface ReportStep {
  /** Nothing if there is no such node or port. */
  inspect(name: string): NodeView | undefined;
  /** Runs the node's procedure again, to see its rounds. */
  iterations(): Iterations | undefined;
  /** From here on, each bound name has the value of another name, such as the node's id; one like `next.x`, of a formula. */
  bind(names: Readonly<Record<string, Formula>>): void;
  /** Symbol = formula = formula with values = result. `name` is what the formula computes. */
  equation(name: string, formula: Formula, empirical?: Readonly<Record<string, string>>): void;
  /** A condition, then the same with its values, then whether it holds. */
  condition(formula: Formula): void;
  /** Two formulas joined by ==, which a solver has made equal: then the value of each, and their difference. */
  equality(formula: Formula): void;
  /**
   * A sentence. In it, `{a}` is the formula `a` of `parts` in symbols, `{=a}` its value, `{a=}` both,
   * and `{@a}` the number of the step that it names.
   */
  say(sentence: Text, parts?: Readonly<Record<string, Formula>>): void;
  /** Each name's symbol and value. For a chosen value, that is what the rule gives. */
  results(names: readonly string[]): void;
  /** Lists side by side. `rows` picks some of their items, counting from 1. */
  table(names: readonly string[], rows?: readonly number[]): void;
}
