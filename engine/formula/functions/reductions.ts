import { total, type Vector } from '../../numerics/vectors.ts';
import { BOOLEAN, listOf, NUMBER } from '../../values/type.ts';
import { commonType } from '../agreement.ts';
import { folded } from '../arithmetic.ts';
import { list as listTerm, type Operation, type Term } from '../term.ts';
import { type Call, expectRank, type FormulaFunction, numbers, together } from './call.ts';
import { ofList, summed } from './of-list.ts';

/** The place, from 0, of the first item that no other beats. */
function best(items: Vector, sign: number): number {
  let found = 0;
  for (let k = 1; k < items.length; k++) if (sign * items[k] > sign * items[found]) found = k;
  return items.length > 0 ? found : NaN;
}

function extreme(name: 'min' | 'max', summary: string, sign: number): FormulaFunction {
  const ofOne = ofList(name, '', 'number', (items) => items[best(items, sign)] ?? NaN);
  const ofTwo: Operation = { name, run: Math[name] };
  function check(call: Call): Term {
    const [first] = numbers(call);
    if (call.args.length === 1) return first.type.rank === 0 ? first : ofOne.check(call);
    commonType(call, call.args, together(call));
    return call.args.reduce((a, b) => folded(ofTwo, [a, b], commonType(call, [a, b], together(call)), call.span));
  }
  return { usage: `${name}(a, b, …)`, summary, arity: [1, 1000], check };
}

/** Lets a reduction take its items as separate arguments too: mean(a, b). */
function variadic(reduction: FormulaFunction): FormulaFunction {
  function check(call: Call): Term {
    if (call.args.length === 1) return reduction.check(call);
    const type = commonType(
      call,
      call.args.map((arg) => expectRank(call, arg, 0)),
      together(call),
    );
    return reduction.check({ ...call, args: [listTerm(call.args, listOf(type), call.span)] });
  }
  return { ...reduction, arity: [1, 1000], check };
}

export const reductionFunctions: readonly FormulaFunction[] = [
  extreme('min', 'The least of its arguments, or of one list.', -1),
  extreme('max', 'The greatest of its arguments, or of one list.', 1),
  variadic(ofList('sum', 'The sum of the items.', 'number', total, summed)),
  variadic(ofList('mean', 'The mean of the items.', 'number', (all) => total(all) / all.length)),
  ofList(
    'argmin',
    'The place of the least item, from 1; the first on a tie.',
    'number',
    (all) => best(all, -1) + 1,
    () => NUMBER,
  ),
  ofList(
    'argmax',
    'The place of the greatest item, from 1; the first on a tie.',
    'number',
    (all) => best(all, 1) + 1,
    () => NUMBER,
  ),
  ofList(
    'length',
    'The number of items.',
    undefined,
    (all) => all.length,
    () => NUMBER,
  ),
  ofList('count', 'How many items are true.', 'boolean', total, () => NUMBER),
  ofList(
    'all',
    'Whether every item is true.',
    'boolean',
    (all) => Number(!all.includes(0)),
    () => BOOLEAN,
  ),
  ofList(
    'any',
    'Whether some item is true.',
    'boolean',
    (all) => Number(all.includes(1)),
    () => BOOLEAN,
  ),
  ofList('first', 'The first item.', undefined, (all) => all[0] ?? NaN),
  ofList('last', 'The last item.', undefined, (all) => all.at(-1) ?? NaN),
];
