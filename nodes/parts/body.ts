import type { Instance, Locals, PlanContext } from '../../engine/define-node.ts';
import { field } from '../../engine/document/fields.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { showRaw } from '../../engine/values/show.ts';

/** The fields of a procedure whose body may be a graph. Its inner formulas read that graph's nodes as `body.id`. */
export const bodyFields = {
  graph: field.optional(
    field.graph(
      'A graph to run in each round: inline, a relative path that ends in .json, or the id of a built-in one. Its nodes are read as `body.id`.',
    ),
  ),
  inputs: field.optional(
    field.record(field.innerFormula('Its value.'), "The values of that graph's inputs. The others keep their own."),
  ),
};

export const checksField = field.optional(
  field.flag(
    "Whether the called graph's checks and advised ranges count as this graph's. They do unless this is false.",
  ),
);

/** The names that a procedure binds: its variables, and `body` if it has a graph. */
export function boundNames(node: { readonly graph?: unknown }, variables: readonly string[]): string[] {
  return node.graph === undefined ? [...variables] : [...variables, 'body'];
}

/** Expands a procedure's graph, if it has one, with these values for its variables. */
export function enterBody(
  node: { readonly graph?: unknown; readonly inputs?: unknown },
  context: PlanContext,
  variables: ReadonlyMap<string, Cell>,
  ports?: readonly string[],
): { locals: Locals; inside?: Instance } {
  if (node.graph === undefined) {
    if (node.inputs !== undefined)
      throw new NomographError('bad-value', '"inputs" needs a "graph" to give them to', { field: 'inputs' });
    return { locals: variables };
  }
  const inside = context.instance(variables, ports);
  return { locals: new Map<string, Cell | Instance>([...variables, ['body', inside]]), inside };
}

/** Tells the user when a procedure has kept a value that is not what it was asked to find. */
export function noticeFallback(context: PlanContext, flag: Cell, kept: Cell, why: string): void {
  context.notice({
    code: 'fallback',
    flag,
    summary: `${why}, so the fallback is taken`,
    detail: (read) => `${why}, so ${showRaw(read(kept)!, kept.type)} is taken`,
  });
}
