import { defineNode, type PlanContext } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import type { Cell } from '../engine/formula/term.ts';
import { type Minimum, minimise as search, USUAL_STARTS, type Variable } from '../engine/numerics/minimise.ts';
import type { Vector } from '../engine/numerics/vectors.ts';
import { textCode } from '../engine/values/text.ts';
import { BOOLEAN, describeType, listOf, type Raw, TEXT, type ValueType, withRank } from '../engine/values/type.ts';
import { listed } from '../engine/wording.ts';
import { bodyFields, boundNames, checksField, enterBody } from './parts/body.ts';
import { cellsOfConstraints, pairSides, planConstraints, showMiss } from './parts/constraints.ts';
import { singleNumber } from './parts/expect.ts';
import { byName, planBounds, portNames, refuseCrossedBounds, showPoint } from './parts/variables.ts';
import { bindPorts, reportEvaluations, reportRanges } from './parts/reported.ts';
import { shownFields } from './parts/shown.ts';

type Written = Partial<Record<'from' | 'to' | 'start' | 'among', unknown>> & { unit?: string; difference?: boolean };

/** A variable's type, and the cells that say where it may lie: its list, or its bounds and perhaps its start. */
function planVariable(name: string, written: Written, context: PlanContext): { type: ValueType; cells: Cell[] } {
  const path = (part: string): string[] => ['variables', name, part];
  const { from, to, start, among, unit, difference } = written;
  if (among === undefined ? from === undefined || to === undefined : (from ?? to ?? start) !== undefined)
    throw new NomographError('bad-value', `${name} needs either "from" and "to", or "among" alone`, {
      field: `variables.${name}`,
    });
  if (among === undefined) {
    const [low, high, type] = planBounds(context, [path('from'), path('to')], { to, unit, difference });
    return { type, cells: [low, high, ...(start === undefined ? [] : [context.formula(path('start'), { type })])] };
  }
  const list = context.formula(path('among'), { unit, difference });
  if (list.type.rank === 1) return { type: withRank(list.type, 0), cells: [list] };
  throw new NomographError('type-mismatch', `"among" needs a list, not ${describeType(list.type)}`, {
    field: path('among').join('.'),
  });
}

function rangeOf(variable: Cell, given: readonly Raw[]): Variable {
  const [first] = given;
  if (typeof first !== 'number') {
    if (first.length === 0)
      throw new NomographError('no-solution', `has no values of ${variable.name} to choose among`);
    return { among: first as Vector };
  }
  const [from, to, start] = given as Vector;
  refuseCrossedBounds(variable, from, to);
  return { from, to, start };
}

export const minimise = defineNode({
  kind: 'minimise',
  title: 'Minimise or maximise',
  titleOf: ({ maximise }) => (maximise ? 'Maximise' : 'Minimise'),
  summary:
    'Finds the values of its variables, each between bounds or from a list, that make a formula least or greatest while the constraints hold. Its value is that of the formula there. Points at which the formula cannot be computed are passed over.',
  fields: {
    variables: field.record(
      field.group(
        {
          from: field.optional(field.formula('Its lower bound.')),
          to: field.optional(field.formula('Its upper bound. Equal bounds fix it.')),
          start: field.optional(field.formula('Where the first search starts.')),
          among: field.optional(field.formula('In place of bounds: the list of the values that it may take.')),
          ...shownFields,
        },
        'One variable.',
      ),
      'The name of each variable, and where it may lie.',
    ),
    ...bodyFields,
    expr: field.innerFormula('The objective.'),
    maximise: field.optional(field.flag('Seeks the greatest value in place of the least.')),
    constraints: field.optional(
      field.list(field.innerFormula('A comparison with <=, >= or ==, or a check.'), 'The conditions that must hold.'),
    ),
    starts: field.optional(field.count(`How many searches start from different points; ${USUAL_STARTS} unless given.`)),
    infeasible: field.optional(
      field.choice(
        ['error', 'keep'],
        'If no point meets the constraints: an error (the default), or the nearest miss with a warning.',
      ),
    ),
    ...shownFields,
    checks: checksField,
  },
  ports: {
    'each variable': 'Its value at the optimum.',
    active: 'The constraints and bounds that are at their limits there, as a list of texts.',
    feasible: 'Whether the constraints hold, if `infeasible` is `keep`.',
    'each node of the graph': 'Its value at the optimum.',
  },
  example: { variables: { x: { from: 0, to: 5 } }, expr: '(x - 2)^2 + 1' },
  locals: (node) => boundNames(node, Object.keys(node.variables)),
  plan(node, context) {
    const names = portNames(node.variables, 'variables', ['active', 'feasible']);
    const planned = names.map((name) => planVariable(name, node.variables[name], context));
    const variables = names.map((name, k) => context.variable(name, planned[k].type));
    const enter = (cells: readonly Cell[]) => {
      const { locals, inside } = enterBody(node, context, byName(names, cells), names);
      const objective = context.formula('expr', { locals, unit: node.unit, difference: node.difference });
      return { locals, inside, objective: singleNumber(objective, 'expr') };
    };
    const { locals, inside, objective } = enter(variables);
    const constraints = planConstraints(context, 'constraints', node.constraints ?? [], locals);
    const relations = constraints.map(({ relation }) => (relation === 'margin' ? '<=' : relation));
    const sign = node.maximise ? -1 : 1;

    function limitsReached({ x, active }: Minimum, ranges: readonly Variable[]): string[] {
      const bounds = ranges.flatMap((range, k) => {
        if ('among' in range || range.from === range.to) return [];
        const near = (bound: number): boolean =>
          Math.abs(x[k] - bound) <= 1e-6 * Math.min(range.to - range.from, Math.abs(bound));
        return near(range.from) || near(range.to)
          ? [`${names[k]} at its ${near(range.from) ? 'lower' : 'upper'} bound`]
          : [];
      });
      return [...new Set(active.map((k) => constraints[k].written)), ...bounds];
    }

    function run(body: (...x: (number | boolean)[]) => number | Vector, ...given: Raw[]): Raw[] {
      const ranges = planned.map(({ cells }, k) => rangeOf(variables[k], given.splice(0, cells.length)));
      let first: Vector | undefined;
      const found = search({
        variables: ranges,
        relations,
        starts: node.starts,
        evaluate(x) {
          const results = body(...x);
          first ??= x;
          return typeof results === 'number'
            ? { objective: sign * results, sides: [] }
            : { objective: sign * results[0], sides: pairSides(constraints, results, 1) };
        },
      });
      // Where nothing can be computed, this call fails with the cause.
      body(...(found?.x ?? first!), true);
      if (!found) throw new NomographError('not-finite', 'cannot be computed at any point that it tried');
      const { x, broken, sides } = found;
      if (broken.length > 0 && node.infeasible !== 'keep') {
        const misses = broken.map((k) => showMiss(constraints[k], sides[k]));
        throw new NomographError(
          'no-solution',
          `finds no feasible point. The nearest, ${showPoint(variables, x)}, fails ${listed(misses, 'and')}. Widen the bounds or ease the constraints.`,
        );
      }
      const feasible = broken.length === 0;
      if (feasible && !found.settled)
        throw new NomographError(
          'no-solution',
          `does not settle: ${node.expr} is still ${node.maximise ? 'rising' : 'falling'} at ${showPoint(variables, x)}. It may have no limit there, or be too rough to search.`,
        );
      const flags = [feasible, !feasible, feasible && found.hemmedIn].map(Number);
      return [sign * found.objective, limitsReached(found, ranges).map(textCode), ...flags, ...x];
    }

    const results = [{ ...objective, name: String(node.expr) }, ...cellsOfConstraints(constraints)];
    const [value, active, feasible, missed, hemmedIn, ...best] = context.call(
      run,
      [{ variables, results, tolerant: true, settles: true }, ...planned.flatMap(({ cells }) => cells)],
      [objective.type, listOf(TEXT), BOOLEAN, BOOLEAN, BOOLEAN, ...planned.map(({ type }) => type)],
    );
    const warn = (flag: Cell, summary: string): void => context.notice({ code: 'fallback', flag, summary });
    if (node.infeasible === 'keep') warn(missed, 'no point meets the constraints, so the nearest miss is taken');
    warn(hemmedIn, 'the optimum borders on points that cannot be computed, and a better one may lie among them');
    const ports = byName([...names, 'active'], [...best, active]);
    if (node.infeasible === 'keep') ports.set('feasible', feasible);
    return {
      value,
      ports,
      inside,
      checks: node.checks,
      followPorts(chosen) {
        const there = enter(names.map((name) => chosen.get(name)!));
        const held = (node.constraints ?? []).map((_, k) =>
          context.formula(['constraints', k], { locals: there.locals }),
        );
        const [holds, fails] = context.call((...all: number[]) => [!all.includes(0), all.includes(0)], held, [
          BOOLEAN,
          BOOLEAN,
        ]);
        warn(fails, 'the pinned values do not meet the constraints');
        const followed = new Map([['active', context.constant(listOf(TEXT), null, true)]]);
        if (node.infeasible === 'keep') followed.set('feasible', holds);
        return { value: there.objective, inside: there.inside, ports: followed };
      },
    };
  },
  report({ id, variables, expr, maximise, constraints = [] }, step) {
    const ports = bindPorts(id, step, Object.keys(variables));
    const goal = maximise
      ? { en: 'Find the greatest {expr}, with', ru: 'Ищем наибольшее {expr} при' }
      : { en: 'Find the least {expr}, with', ru: 'Ищем наименьшее {expr} при' };
    reportRanges(step, [goal, { expr }], variables);
    step.results(ports);
    step.equation(id, expr);
    if (constraints.length > 0) step.say({ en: 'The constraints at that point:', ru: 'Ограничения в этой точке:' });
    for (const constraint of constraints) step.condition(constraint);
    reportEvaluations(id, step);
  },
});
