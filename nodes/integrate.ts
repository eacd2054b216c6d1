import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { integrate as quadrature } from '../engine/numerics/quadrature.ts';
import type { Vector } from '../engine/numerics/vectors.ts';
import { times } from '../engine/units/dimension.ts';
import { showRaw } from '../engine/values/show.ts';
import { listOf, typeWith } from '../engine/values/type.ts';
import { bodyFields, boundNames, enterBody } from './parts/body.ts';
import { singleNumber } from './parts/expect.ts';
import { planBounds } from './parts/variables.ts';
import { roundsOf } from './parts/reported.ts';
import { shownFields, typeInUnit } from './parts/shown.ts';
import { relativeTolerance } from './parts/tolerance.ts';

const USUAL_TOLERANCE = 1e-8;

export const integrate = defineNode({
  kind: 'integrate',
  title: 'Integral',
  summary:
    'Integrates a formula over one variable, between two limits. The formula may have steps and kinks, and may be infinite at a limit.',
  fields: {
    variable: field.name('The name of the variable.'),
    from: field.formula('The lower limit.'),
    to: field.formula('The upper limit.'),
    breaks: field.optional(
      field.formula('A list of places between the limits where the formula is infinite or has a narrow peak.'),
    ),
    ...bodyFields,
    expr: field.innerFormula('The integrand.'),
    tolerance: field.optional(field.number(`The relative error allowed; ${USUAL_TOLERANCE} unless given.`)),
    ...shownFields,
  },
  example: { variable: 'x', from: 0, to: 1, expr: 'x^2' },
  locals: (node) => boundNames(node, [node.variable]),
  plan(node, context) {
    const tolerance = relativeTolerance(node.tolerance, USUAL_TOLERANCE);
    const [from, to, along] = planBounds(context, [['from'], ['to']], { to: node.to });
    const breaks = node.breaks === undefined ? [] : [context.formula('breaks', { type: listOf(along) })];
    const variable = context.variable(node.variable, along);
    const { locals, inside } = enterBody(node, context, new Map([[node.variable, variable]]));
    const integrand = singleNumber(context.formula('expr', { locals }), 'expr');
    const type = typeInUnit(node, context, times(integrand.type.dimension, along.dimension), 'the integral');

    function run(f: (x: number, strict: boolean) => number, start: number, end: number, inner: Vector = []): number {
      if (start === end) return 0;
      const [low, high, sign] = start < end ? [start, end, 1] : [end, start, -1];
      const between = [...new Set(inner)].filter((x) => x > low && x < high).toSorted((a, b) => a - b);
      const { outcome, value, error, where } = quadrature((x, edge) => f(x, !edge), [low, ...between, high], tolerance);
      if (outcome === 'converged') return sign * value;
      const place = `${node.variable} = ${showRaw(where, along)}`;
      const spread = showRaw(error, typeWith(type, { thermal: type.thermal && 0 }), 2);
      throw new NomographError(
        'no-solution',
        outcome === 'diverges'
          ? `has no finite value: ${node.expr} grows too fast towards ${place}`
          : `does not converge: it stands at ${showRaw(sign * value, type)} give or take ${spread}, with most of the doubt near ${place}. If ${node.expr} is infinite there, name the place in "breaks"; if it is rough, widen "tolerance".`,
      );
    }

    const body = { variables: [variable], results: [{ ...integrand, name: String(node.expr) }], tolerant: true };
    const [value] = context.call(run, [body, from, to, ...breaks], [type]);
    return { value, inside, hidden: true };
  },
  report({ id, variable, from, to, expr, tolerance = USUAL_TOLERANCE }, step) {
    step.equation(id, `integral(${expr}, ${variable}, ${from}, ${to})`);
    const rounds = roundsOf(id, step);
    if (!rounds) return;
    step.say(
      {
        en: 'Integrated numerically to a relative error of {tolerance}. Evaluations: {rounds}.',
        ru: 'Численное интегрирование с относительной погрешностью {tolerance}. Вычислений: {rounds}.',
      },
      { tolerance, rounds },
    );
  },
});
