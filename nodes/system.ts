import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import type { Cell } from '../engine/formula/term.ts';
import { solveSystem } from '../engine/numerics/system.ts';
import type { Vector } from '../engine/numerics/vectors.ts';
import type { Raw } from '../engine/values/type.ts';
import { listed } from '../engine/wording.ts';
import { bodyFields, boundNames, checksField, enterBody } from './parts/body.ts';
import { cellsOfConstraints, pairSides, planConstraints, showMiss } from './parts/constraints.ts';
import { byName, portNames, showPoint } from './parts/variables.ts';
import { bindPorts, reportEvaluations, reportRanges } from './parts/reported.ts';
import { failAtStart, planUnknowns, unknownFields } from './parts/unknowns.ts';

export const system = defineNode({
  kind: 'system',
  title: 'Solve a system',
  summary:
    'Finds the values of several unknowns at which as many equations hold. Each may have its own dimension. Of several solutions it finds one, as a rule the nearest to the start.',
  fields: {
    unknowns: field.record(
      field.group(unknownFields, 'One unknown.'),
      'The name of each unknown, its start and its bounds.',
    ),
    ...bodyFields,
    equations: field.list(field.innerFormula('Two formulas joined by ==.'), 'One equation for each unknown.'),
    checks: checksField,
  },
  ports: { 'each unknown': 'Its value at the solution.', 'each node of the graph': 'Its value at the solution.' },
  example: { unknowns: { x: { start: 1 }, y: { start: 5 } }, equations: ['x^2 + y^2 == 25', 'y == x + 1'] },
  locals: (node) => boundNames(node, Object.keys(node.unknowns)),
  plan(node, context) {
    const names = portNames(node.unknowns, 'unknowns', []);
    const { variables, cells, read } = planUnknowns(context, 'unknowns', node.unknowns);
    const enter = (values: readonly Cell[]) => enterBody(node, context, byName(names, values), names);
    const { locals, inside } = enter(variables);
    const equations = planConstraints(context, 'equations', node.equations, locals);
    const stray = equations.find(({ relation }) => relation !== '==');
    const place = { field: 'equations' };
    if (stray) throw new NomographError('bad-value', `${stray.written} is no equation: join two numbers by ==`, place);
    if (equations.length !== names.length)
      throw new NomographError(
        'bad-value',
        `needs one equation for each unknown, but has ${equations.length} for ${listed(names, 'and')}`,
        place,
      );

    function run(body: (...x: (number | boolean)[]) => Vector, ...given: number[]): Raw {
      const unknowns = read(given);
      const found =
        solveSystem({ unknowns, evaluate: (x) => pairSides(equations, body(...x)) }) ??
        failAtStart(unknowns, (x) => body(...x, true));
      const { x, outcome, broken, sides, loose } = found;
      body(...x);
      if (outcome === 'solved') return x.length === 1 ? x[0] : x;
      const misses = broken.map((k) => showMiss(equations[k], sides[k]));
      throw new NomographError(
        'no-solution',
        loose === undefined
          ? `finds no solution. The nearest point, ${showPoint(variables, x)}, fails ${listed(misses, 'and')}. Try another start, or wider bounds.`
          : `has no single solution: the equations hold at ${showPoint(variables, x)}, but do not fix ${names[loose]} there. One may follow from the others, or they may touch without crossing.`,
      );
    }

    const solution = context.call(
      run,
      [{ variables, results: cellsOfConstraints(equations), tolerant: true, settles: true }, ...cells],
      variables.map(({ type }) => type),
    );
    return {
      ports: byName(names, solution),
      inside,
      checks: node.checks,
      followPorts: (chosen) => ({ inside: enter(names.map((name) => chosen.get(name)!)).inside }),
    };
  },
  report({ id, unknowns, equations }, step) {
    const ports = bindPorts(id, step, Object.keys(unknowns));
    reportRanges(step, [{ en: 'Solve the equations below for', ru: 'Решаем уравнения относительно' }, {}], unknowns);
    for (const equation of equations) step.equality(equation);
    step.results(ports);
    reportEvaluations(id, step);
  },
});
