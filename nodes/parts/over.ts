// The `over` field of a procedure that runs through lists side by side.
import type { PlanContext } from '../../engine/define-node.ts';
import { type Field, field, type Formula } from '../../engine/document/fields.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { describeType, withRank } from '../../engine/values/type.ts';

export const overField = (description: string): Field<Record<string, Formula>> =>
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
