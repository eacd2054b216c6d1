import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { findRoot } from '../engine/numerics/root.ts';
import { alike, ROUND_OFF } from '../engine/numerics/round-off.ts';
import { showRaw } from '../engine/values/show.ts';
import { BOOLEAN } from '../engine/values/type.ts';
import { bodyFields, boundNames, checksField, enterBody, noticeFallback } from './parts/body.ts';
import { singleNumber } from './parts/expect.ts';
import { planBounds } from './parts/variables.ts';
import { reportEvaluations, reportRanges } from './parts/reported.ts';
import { shownFields } from './parts/shown.ts';

export const solve = defineNode({
  kind: 'solve',
  title: 'Solve',
  summary:
    'Finds the value of one unknown, between two bounds, at which a formula equals a target. The formula must pass the target between the bounds.',
  fields: {
    variable: field.name('The name of the unknown.'),
    from: field.formula('One bound.'),
    to: field.formula('The other bound.'),
    ...bodyFields,
    expr: field.innerFormula('The formula.'),
    equals: field.optional(field.innerFormula('The target; zero unless given.')),
    otherwise: field.optional(
      field.formula(
        'The value to take, with a warning, if the formula does not pass the target. Without it that is an error.',
      ),
    ),
    ...shownFields,
    checks: checksField,
  },
  ports: {
    found: 'Whether there is a solution, if the node has `otherwise`.',
    'each node of the graph': 'Its value at the solution.',
  },
  example: { variable: 'x', from: 0, to: 2, expr: 'x^2', equals: 2 },
  locals: (node) => boundNames(node, [node.variable]),
  plan(node, context) {
    const [from, to, type] = planBounds(context, [['from'], ['to']], node);
    const fallback = node.otherwise === undefined ? [] : [context.formula('otherwise', { type })];
    const unknown = context.variable(node.variable, type);
    const { locals, inside } = enterBody(node, context, new Map([[node.variable, unknown]]));
    const left = singleNumber(context.formula('expr', { locals }), 'expr');
    const right =
      node.equals === undefined
        ? context.constant(left.type, 0)
        : context.formula('equals', { locals, type: left.type });

    function run(sides: (x: number) => [number, number], low: number, high: number, otherwise?: number): number[] {
      let last = NaN;
      const residual = (x: number): number => {
        const pair = sides((last = x));
        return pair[0] - pair[1];
      };
      const search = findRoot(residual, low, high);
      // A solution on a bound may miss the change of sign by round-off alone.
      const onBound = (x: number, other: number): boolean => {
        const inward = residual(x + Math.sign(other - x) * Math.min(ROUND_OFF * Math.abs(x), Math.abs(other - x)));
        const [value, target] = sides((last = x));
        // A target of zero has no size to measure round-off by, so the slope gives it.
        return alike(value, target) || Math.abs(value - target) <= 1e-5 * Math.abs(inward - (value - target));
      };
      const root =
        search.outcome === 'root'
          ? search.x
          : search.outcome === 'jump'
            ? undefined
            : [low, high].find((x) => onBound(x, x === low ? high : low));
      if (root === undefined && (otherwise === undefined || search.outcome === 'jump')) {
        const at = (x: number): string => `${node.variable} = ${showRaw(x, type)}`;
        const value = (x: number): string => `${showRaw(sides(x)[0], left.type)} at ${at(x)}`;
        const target = (x: number, rise = 0): string => showRaw(sides(x)[1] + rise, left.type);
        const moving =
          target(low) === target(high) ? target(low) : `the target (${target(low)} and ${target(high)} there)`;
        const reason =
          search.outcome === 'jump'
            ? `${node.expr} jumps over ${target(search.x)} at ${at(search.x)}, from ${target(search.x, search.low)} to ${target(search.x, search.high)}`
            : `${node.expr} is ${value(low)} and ${value(high)}, both ${search.low > 0 ? 'above' : 'below'} ${moving}`;
        throw new NomographError('no-solution', `finds no solution: ${reason}`);
      }
      const answer = root ?? otherwise!;
      if (answer !== last) sides(answer);
      return [answer, Number(root !== undefined), Number(root === undefined)];
    }

    const body = {
      variables: [unknown],
      results: [
        { ...left, name: String(node.expr) },
        { ...right, name: String(node.equals ?? 0) },
      ],
      settles: true,
    };
    const [value, found, missed] = context.call(run, [body, from, to, ...fallback], [type, BOOLEAN, BOOLEAN]);
    noticeFallback(context, missed, value, 'there is no solution between the bounds');
    return {
      value,
      ports: fallback.length > 0 ? new Map([['found', found]]) : undefined,
      inside,
      checks: node.checks,
      follow: (chosen) => ({ inside: enterBody(node, context, new Map([[node.variable, chosen]])).inside }),
    };
  },
  report({ id, variable, from, to, expr, equals = 0 }, step) {
    step.bind({ [variable]: id });
    const opening = { en: 'Solve the equation below for', ru: 'Решаем уравнение относительно' };
    reportRanges(step, [opening, {}], { [variable]: { from, to } });
    step.equality(`(${expr}) == (${equals})`);
    step.results([id]);
    reportEvaluations(id, step);
  },
});
