import type { PlanContext } from '../../engine/define-node.ts';
import { field } from '../../engine/document/fields.ts';
import type { Path } from '../../engine/document/schema.ts';
import { NomographError } from '../../engine/errors.ts';
import type { Cell } from '../../engine/formula/term.ts';
import { alike } from '../../engine/numerics/round-off.ts';
import { showRaw } from '../../engine/values/show.ts';
import { typeWith, withRank } from '../../engine/values/type.ts';
import { didYouMean, listed } from '../../engine/wording.ts';
import { beyondWords, firstAtLeast } from './series.ts';

export const queryFields = {
  table: field.node('A table node, or any node whose ports are lists of one length, such as a map.'),
  match: field.optional(
    field.record(field.formula('The value.'), 'Takes only the rows in which each of these columns has this value.'),
  ),
};

/** A column that rows are chosen by, and the value wanted in it. */
export interface Key {
  readonly id: string;
  readonly column: Cell;
  readonly wanted: Cell;
}

/** Rows sorted into a tree, with a level for each key. */
export interface RowTree {
  /** The distinct values of this level's column, rising. */
  readonly values: readonly number[];
  readonly branches: readonly RowTree[];
  readonly rows: readonly number[];
}

function treeOf(columns: readonly (readonly number[])[], rows: readonly number[]): RowTree {
  if (columns.length === 0) return { values: [], branches: [], rows };
  const [column, ...rest] = columns;
  const groups: number[][] = [];
  for (const row of rows.toSorted((a, b) => column[a] - column[b])) {
    const group = groups.at(-1);
    if (group && alike(column[group[0]], column[row])) group.push(row);
    else groups.push([row]);
  }
  return {
    values: groups.map(([row]) => column[row]),
    branches: groups.map((group) =>
      treeOf(
        rest,
        group.toSorted((a, b) => a - b),
      ),
    ),
    rows,
  };
}

/** Remembers what was made of the last lists, which are the arguments from `first` on. The engine keeps a list's identity while its items stay the same. */
function onLists<Made>(
  first: number,
  make: (lists: readonly (readonly number[])[]) => Made,
): (args: readonly unknown[]) => Made {
  let last: readonly unknown[] = [];
  let made: Made;
  return (args) => {
    let k = first;
    while (k < args.length && args[k] === last[k]) k++;
    if (k < args.length) {
      made = make(args.slice(first) as number[][]);
      last = args;
    }
    return made;
  };
}

/** A question put to a table: the exact matches first, then the columns that the value is placed along. */
export class TableQuery {
  readonly columns: ReadonlyMap<string, Cell>;
  readonly matches: readonly Key[];
  readonly axes: readonly Key[];
  /** For a routine: the wanted values, then every column, so that unequal lengths are caught. */
  readonly args: readonly Cell[];
  readonly #name: string;
  readonly #treeFor: (args: readonly unknown[]) => RowTree;

  constructor(
    context: PlanContext,
    node: { readonly table: string; readonly match?: object },
    axes: readonly (readonly [id: string, formula: Path])[],
  ) {
    this.#name = node.table;
    this.columns = new Map([...context.ports('table')].filter(([, cell]) => cell.type.rank > 0));
    const ids = [...this.columns.keys()];
    const key = (id: string, formula: Path): Key => {
      const column = this.columns.get(id);
      if (column?.type.rank !== 1)
        throw new NomographError('unknown-name', `${node.table} has no column ${id}.${didYouMean(id, ids)}`, {
          field: formula.join('.'),
        });
      return { id, column, wanted: context.formula(formula, { type: withRank(column.type, 0) }) };
    };
    this.matches = Object.keys(node.match ?? {}).map((id) => key(id, ['match', id]));
    this.axes = axes.map(([id, formula]) => key(id, formula));
    const wordy = this.axes.find(({ column }) => column.type.base !== 'number');
    if (wordy)
      throw new NomographError('type-mismatch', `the column ${wordy.id} holds no numbers; put it under "match"`);
    const keys = [...this.matches, ...this.axes];
    this.args = [...keys.map(({ wanted }) => wanted), ...this.columns.values()];
    this.#treeFor = onLists(keys.length, (columns) => {
      const odd = columns.findIndex((column) => column.length !== columns[0].length);
      if (odd >= 0)
        throw new NomographError(
          'bad-value',
          `the columns of ${node.table} differ in length: ${ids[0]} has ${columns[0].length} values, ${ids[odd]} has ${columns[odd].length}`,
        );
      if (columns[0].length === 0) throw new NomographError('out-of-range', `${node.table} has no rows`);
      return treeOf(
        keys.map(({ id }) => columns[ids.indexOf(id)]),
        [...columns[0].keys()],
      );
    });
  }

  /** The rows that pass the exact matches. `args` are the values of `this.args`. */
  matching(args: readonly unknown[]): RowTree {
    let tree = this.#treeFor(args);
    for (let k = 0; k < this.matches.length; k++) {
      const wanted = args[k] as number;
      const at = firstAtLeast(tree.values, wanted);
      if (at === tree.values.length || !alike(tree.values[at], wanted)) {
        const { id, column } = this.matches[k];
        const show = (value: number): string => showRaw(value, column.type);
        const inOrder = tree.branches
          .map((branch, j) => [branch.rows[0], tree.values[j]])
          .toSorted(([a], [b]) => a - b);
        throw new NomographError(
          'out-of-range',
          `${this.#subject(args, k)} has no row with ${id} = ${show(wanted)}. It has ${listed(
            inOrder.map(([, value]) => show(value)),
            'and',
          )}.`,
        );
      }
      tree = tree.branches[at];
    }
    return tree;
  }

  /** Says that the value wanted along an axis lies beyond these rows. */
  beyond(args: readonly unknown[], axis: number, values: readonly number[]): string {
    const { id, column, wanted } = this.axes[axis];
    const type = typeWith(wanted.type, { unit: wanted.type.unit ?? column.type.unit });
    const words = beyondWords(
      values,
      args[this.matches.length + axis] as number,
      this.#subject(args, this.matches.length),
      (value) => showRaw(value, type),
    );
    return this.axes.length > 1 ? `${id} = ${words}${axis > 0 ? ' in the rows around this point' : ''}` : words;
  }

  #subject(args: readonly unknown[], matched: number): string {
    const values = this.matches
      .slice(0, matched)
      .map(
        ({ id, column: { type } }, k) => (type.base === 'text' ? '' : `${id} = `) + showRaw(args[k] as number, type),
      );
    return values.length > 0 ? `the table for ${listed(values, 'and')}` : `the table ${this.#name}`;
  }
}
