import { NUMBER, withRank } from '../values/type.ts';
import { comparisons, not } from './operators.ts';
import { apply, choose, constant, type Operation, type Term } from './term.ts';

/** Stands for "no margin". Being the largest number, it drops out of a minimum by itself. */
export const NO_MARGIN = Number.MAX_VALUE;

const orNone = (margin: number): number => (Number.isFinite(margin) ? margin : NO_MARGIN);
// These are lenient because the far side of an `and` may fail or be absent without the check doing so.
const lenient = (name: string, run: (a: number, b: number) => number): Operation => ({ name, run, lenient: true });

const under = lenient('marginUnder', (value, limit) => orNone((limit - value) / Math.abs(limit)));
const above = lenient('marginAbove', (value, limit) => orNone((value - limit) / Math.abs(limit)));
const lesser = lenient('lesserMargin', (a, b) => Math.min(orNone(a), orNone(b)));
const greater = lenient('greaterMargin', (a, b) =>
  orNone(a) === NO_MARGIN ? orNone(b) : orNone(b) === NO_MARGIN ? a : Math.max(a, b),
);
const opposite = lenient('oppositeMargin', (a) => (a === NO_MARGIN ? a : -a));

function reduction(name: string, pair: Operation): Operation {
  const run = pair.run as (a: number, b: number) => number;
  return { name, whole: true, run: (margins: readonly number[]) => margins.reduce((a, b) => run(a, b), NO_MARGIN) };
}

const reductions = new Map([
  ['allOf', reduction('leastMargin', lesser)],
  ['anyOf', reduction('greatestMargin', greater)],
]);

const distances = new Map([
  [comparisons['<='], under],
  [comparisons['<'], under],
  [comparisons['>='], above],
  [comparisons['>'], above],
]);

/** The distance of a condition from its limit, over the limit's size. A check that reads another check inherits its margin. */
export function marginOf(term: Term): Term {
  const { span } = term;
  const applied = (operation: Operation, args: readonly Term[]): Term =>
    apply(operation, args, withRank(NUMBER, operation.whole ? 0 : Math.max(...args.map((arg) => arg.type.rank))), span);
  if (term.form === 'read' && term.cell.margin) return { ...term, cell: term.cell.margin, type: NUMBER };
  if (term.form === 'choose') {
    const [test, ifTrue, ifFalse] = term.args;
    if (term.logic === 'and') return applied(lesser, [marginOf(test), marginOf(ifTrue)]);
    if (term.logic === 'or') return applied(greater, [marginOf(test), marginOf(ifFalse)]);
    const branches = [marginOf(ifTrue), marginOf(ifFalse)];
    if (test.type.rank > 0 || branches[0].type.rank === branches[1].type.rank) {
      return choose([test, ...branches], withRank(NUMBER, Math.max(test.type.rank, branches[0].type.rank)), span);
    }
  }
  if (term.form === 'apply') {
    const distance = distances.get(term.operation);
    if (distance) return applied(distance, term.args);
    if (term.operation === not) return applied(opposite, [marginOf(term.args[0])]);
    const overItems = reductions.get(term.operation.name);
    const margins = overItems && marginOf(term.args[0]);
    if (margins && margins.type.rank > 0) return applied(overItems, [margins]);
  }
  return constant(NO_MARGIN, NUMBER, span);
}
