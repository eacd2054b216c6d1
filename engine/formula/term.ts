import type { ErrorCode, Span } from '../errors.ts';
import type { ValueType } from '../values/type.ts';

/** One value's place in memory, and what is known of it before anything runs. */
export interface Cell {
  readonly slot: number;
  /** The dotted path by which results name it. */
  readonly name: string;
  readonly type: ValueType;
  /** Whether it can be absent. */
  readonly optional: boolean;
  /** A guard that holds or fails, but is never false: that of a `require`. */
  readonly demands?: true;
  /** Where a check keeps its margin. */
  readonly margin?: Cell;
}

/** A primitive that generated code calls. It returns a non-finite number to fail. */
export interface Operation {
  /** An identifier of our own, the only kind of name that reaches generated code. */
  readonly name: string;
  readonly run: (...args: never[]) => unknown;
  /** JavaScript's own operator, where that does the work. */
  readonly infix?: '+' | '-' | '*' | '/';
  /** Its code, for one operand and no call. It may use the temporary `t`, and must pass on a NaN or an infinity. */
  readonly inline?: (operand: string) => string;
  /** Its code for two named operands, each finite or NaN. It may fall back on `call`. */
  readonly inlinePair?: (a: string, b: string, call: string) => string;
  /** Takes lists whole; any other operation maps over them. */
  readonly whole?: boolean;
  /** Is handed failed arguments too. */
  readonly lenient?: boolean;
  /** Why it failed for these arguments, which are numbers or lists as `run` takes them. */
  readonly why?: (...args: never[]) => string | undefined;
  /** Makes `why` the whole message, under this code. */
  readonly code?: ErrorCode;
}

/** A formula once checked: names are cells, units are SI factors, and every part has a type. */
export type Term = { readonly type: ValueType; readonly span: Span; readonly size: number } & (
  | { readonly form: 'constant'; readonly value: number }
  | { readonly form: 'read'; readonly cell: Cell }
  | { readonly form: 'given'; readonly cell: Cell }
  | { readonly form: 'apply'; readonly operation: Operation; readonly args: readonly Term[] }
  /** The test, then the two branches. `and` and `or` are choices too, so they skip what they do not need. */
  | { readonly form: 'choose'; readonly args: readonly Term[]; readonly logic?: 'and' | 'or' }
  | { readonly form: 'list'; readonly args: readonly Term[] }
);

/** A cell with some of its traits changed, in the one layout that all cells share. */
export function cellWith(cell: Cell, changes?: Partial<Cell>): Cell {
  const { slot, name, type, optional, demands, margin } = cell;
  return Object.assign({ slot, name, type, optional, demands, margin }, changes);
}

const sizeOf = (args: readonly Term[]): number => args.reduce((sum, arg) => sum + arg.size, 1);

export function constant(value: number, type: ValueType, span: Span): Term {
  return { form: 'constant', value, type, span, size: 1 };
}

export function read(cell: Cell, span: Span = { start: 0, end: 0 }): Term {
  return { form: 'read', cell, type: cell.type, span, size: 1 };
}

export function apply(operation: Operation, args: readonly Term[], type: ValueType, span: Span): Term {
  return { form: 'apply', operation, args, type, span, size: sizeOf(args) };
}

export function choose(args: readonly Term[], type: ValueType, span: Span, logic?: 'and' | 'or'): Term {
  return { form: 'choose', args, type, span, logic, size: sizeOf(args) };
}

export function list(args: readonly Term[], type: ValueType, span: Span): Term {
  return { form: 'list', args, type, span, size: sizeOf(args) };
}

/** The same term with another type or place. It is built afresh, since a spread would give it a layout of its own. */
export function recast(term: Term, type: ValueType, span: Span = term.span): Term {
  if (term.form === 'apply') return apply(term.operation, term.args, type, span);
  if (term.form === 'choose') return choose(term.args, type, span, term.logic);
  if (term.form === 'read') return { form: 'read', cell: term.cell, type, span, size: 1 };
  return term.form === 'constant' ? constant(term.value, type, span) : { ...term, type, span };
}

export function cellsOf(term: Term, found: Cell[] = []): Cell[] {
  if ('cell' in term) found.push(term.cell);
  else if ('args' in term) for (let k = 0; k < term.args.length; k++) cellsOf(term.args[k], found);
  return found;
}

/** Whether a term is worked out item by item. A choice is, only when its test is a list. */
export function isMapped(term: Term): boolean {
  if (term.type.rank === 0) return false;
  return term.form === 'apply' ? !term.operation.whole : term.form === 'choose' && term.args[0].type.rank > 0;
}

/** What a mapped term is mapped over: its lists, and the reductions in it, which are worked out once and not per item. */
export function mappedOperands(term: Term, found: Term[] = []): Term[] {
  if (!('args' in term)) return found;
  for (const arg of term.args) {
    const whole = arg.type.rank > 0 ? !isMapped(arg) : arg.form === 'apply' && arg.operation.whole;
    if (whole) found.push(arg);
    else mappedOperands(arg, found);
  }
  return found;
}

/** The cells whose absence can make a term absent: not one that it only asks about, or reads only where it is given. */
export function cellsNeededBy(term: Term, found: Cell[] = []): Cell[] {
  if (term.form === 'read') found.push(term.cell);
  if (!('args' in term)) return found;
  const { args } = term;
  const test = args[0];
  if (term.form === 'choose' && test.form === 'given') {
    for (const cell of cellsNeededBy(args[1])) if (cell.slot !== test.cell.slot) found.push(cell);
    return cellsNeededBy(args[2], found);
  }
  for (let k = 0; k < args.length; k++) cellsNeededBy(args[k], found);
  return found;
}
