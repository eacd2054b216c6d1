import type { Instance, Locals, PlanContext } from '../../engine/define-node.ts';
import { field, type FormulaField, type RecordField } from '../../engine/document/fields.ts';
import type { Path } from '../../engine/document/schema.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { showRaw } from '../../engine/values/show.ts';
import { describeType, type ValueType, withRank } from '../../engine/values/type.ts';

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

/** A variable is a definite kind of temperature: one that its bounds leave open is a reading. */
export function variableType(type: ValueType): ValueType {
  return type.thermal === 'open' || type.thermal === 'scaled' ? { ...type, thermal: 1 } : type;
}

export function singleNumber(cell: Cell, name: string): Cell {
  if (cell.type.base === 'number' && cell.type.rank === 0) return cell;
  throw new NomographError('type-mismatch', `"${name}" needs one number, not ${describeType(cell.type)}`, {
    field: name,
  });
}

/** Two formulas that bound one variable. Either may be a bare 0, which takes the other's dimension. */
export function planBounds(
  context: PlanContext,
  [from, to]: readonly [Path, Path],
  written: { readonly to: unknown; readonly unit?: string; readonly difference?: boolean },
): [from: Cell, to: Cell, type: ValueType] {
  const [leading, other] = Number(written.to) === 0 ? [from, to] : [to, from];
  const first = singleNumber(
    context.formula(leading, { unit: written.unit, difference: written.difference }),
    leading.join('.'),
  );
  const second = context.formula(other, { type: first.type });
  const definite = first.type.thermal === 'open' ? second.type : first.type;
  const type = variableType({ ...definite, unit: first.type.unit ?? second.type.unit });
  return leading === from ? [first, second, type] : [second, first, type];
}

export const overField = (description: string): RecordField<FormulaField> =>
  field.record(field.formula('A list, such as a column of a table or `range(1, n)`.'), description);

/** The lists in a node's `over` field, and a variable for the items of each. */
export function planLists(
  over: object,
  context: PlanContext,
): { lists: Map<string, Cell>; variables: Map<string, Cell> } {
  const lists = new Map(Object.keys(over).map((name) => [name, context.formula(['over', name])]));
  if (lists.size === 0) throw new NomographError('bad-value', '"over" needs a name and its list', { field: 'over' });
  for (const [name, { type }] of lists) {
    if (type.rank === 0)
      throw new NomographError('type-mismatch', `"over.${name}" needs a list, not ${describeType(type)}`, {
        field: `over.${name}`,
      });
  }
  return {
    lists,
    variables: new Map(
      [...lists].map(([name, { type }]) => [name, context.variable(name, withRank(type, type.rank - 1))]),
    ),
  };
}

export function commonLength(names: readonly string[], lists: readonly (readonly unknown[])[]): number {
  for (let k = 1; k < lists.length; k++) {
    if (lists[k].length !== lists[0].length) {
      throw new NomographError(
        'bad-value',
        `its lists differ in length: ${names[0]} has ${lists[0].length} items, ${names[k]} has ${lists[k].length}`,
      );
    }
  }
  return lists[0].length;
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
