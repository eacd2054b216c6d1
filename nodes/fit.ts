import { defineNode, type Locals, type PlanContext } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import type { Cell } from '../engine/formula/term.ts';
import { limits, refuseAbove } from '../engine/limits.ts';
import { fitModel } from '../engine/numerics/fit.ts';
import { plus, total, type Vector } from '../engine/numerics/vectors.ts';
import { showRaw } from '../engine/values/show.ts';
import { BOOLEAN, differenced, listOf, NUMBER, type Raw, withRank } from '../engine/values/type.ts';
import { bodyFields, boundNames, enterBody } from './parts/body.ts';
import { numbersOfRank } from './parts/expect.ts';
import { byName, portNames, showPoint } from './parts/variables.ts';
import { commonLength, overField, planLists } from './parts/over.ts';
import { reportLists } from './parts/reported.ts';
import { failAtStart, planUnknowns, unknownFields } from './parts/unknowns.ts';

const QUALITY = ['fitted', 'residuals', 'rms', 'r2'];

type Model = (...values: (Raw | boolean)[]) => Raw;

/** The values of the ports in QUALITY. */
function qualityOf(fitted: Vector, observed: Vector, weights: Vector): Raw[] {
  const weightedMean = (items: Vector): number => total(items.map((item, k) => weights[k] * item)) / total(weights);
  const meanSquare = (items: Vector): number => weightedMean(items.map((item) => item * item));
  const residuals = plus(observed, -1, fitted);
  const mean = weightedMean(observed);
  const [left, scatter] = [meanSquare(residuals), meanSquare(observed.map((value) => value - mean))];
  const roundOff = (1e-14 * mean) ** 2;
  return [fitted, residuals, Math.sqrt(left), scatter > roundOff ? 1 - left / scatter : Number(left <= roundOff)];
}

/** The observations, and what goes with each: its weight and the model's variables. */
function planData(node: { readonly over?: object; readonly weights?: unknown }, context: PlanContext) {
  const observed = numbersOfRank(context.formula('observed'), 1, 'observed');
  const weights = node.weights === undefined ? [] : [numbersOfRank(context.formula('weights'), 1, 'weights')];
  const none = new Map<string, Cell>();
  const { lists, variables } = node.over ? planLists(node.over, context) : { lists: none, variables: none };
  const names = ['observed', ...weights.map(() => 'weights'), ...lists.keys()];

  function read(model: Model, given: readonly Vector[]) {
    const count = commonLength(names, given);
    const shares = weights.length > 0 ? given[1] : given[0].map(() => 1);
    if (shares.some((share) => share < 0)) throw new NomographError('bad-value', 'a weight is negative');
    const rows = given[0].map((_, k) => given.slice(1 + weights.length).map((list) => list[k]));
    function predict(x: Vector, strict = false): Vector | undefined {
      const values = node.over ? (rows.map((row) => model(...row, ...x, strict)) as Vector) : model(...x, strict);
      if (typeof values === 'number' || values.some(Number.isNaN)) return undefined;
      if (values.length === count) return values as Vector;
      throw new NomographError('bad-value', `its model gives ${values.length} values for ${count} observations`);
    }
    return { observed: given[0], weights: shares, predict };
  }
  return { type: observed.type, cells: [observed, ...weights, ...lists.values()], variables, read };
}

export const fit = defineNode({
  kind: 'fit',
  title: 'Least-squares fit',
  summary:
    'Finds the parameters with which a formula comes nearest to observed values, by least squares. A formula that is linear in its parameters needs no starts.',
  fields: {
    over: field.optional(
      overField(
        'The name of each variable, and its value at each observation. Without it, the formula must give the whole list.',
      ),
    ),
    observed: field.formula('The list of observed values.'),
    weights: field.optional(field.formula('A list that multiplies the squared residuals, such as `1/sigma^2`.')),
    parameters: field.record(
      field.group(unknownFields, 'One parameter.'),
      'The name of each parameter, with its unit, or its start and bounds.',
    ),
    ...bodyFields,
    expr: field.innerFormula('The model.'),
    uncertainty: field.optional(field.flag('Adds the standard error of each parameter as a port.')),
  },
  ports: {
    'each parameter': 'Its best value.',
    fitted: "The model's value at each observation.",
    residuals: 'Each observed value less the fitted one.',
    rms: 'The root of the weighted mean square of the residuals.',
    r2: "R²: the share of the observations' variance that the model explains.",
    'each parameter + _error': 'Its standard error, with `uncertainty`; zero if a bound holds it.',
  },
  symbols: { r2: 'R^2', rms: 's_\\text{rms}', fitted: '\\hat{y}', residuals: 'y - \\hat{y}' },
  example: {
    over: { x: '[1, 2, 3, 4]' },
    observed: '[2.1, 3.9, 6.2, 7.8]',
    parameters: { a: {}, b: {} },
    expr: 'a + b*x',
  },
  locals: (node) => boundNames(node, [...Object.keys(node.over ?? {}), ...Object.keys(node.parameters)]),
  plan(node, context) {
    const errorNames = node.uncertainty ? Object.keys(node.parameters).map((name) => `${name}_error`) : [];
    const names = portNames(node.parameters, 'parameters', [
      ...QUALITY,
      ...errorNames,
      ...Object.keys(node.over ?? {}),
    ]);
    refuseAbove(names.length, limits.unknowns, 'the number of parameters');
    const parameters = planUnknowns(context, 'parameters', node.parameters);
    const data = planData(node, context);
    const single = withRank(data.type, 0);
    const qualityTypes = [data.type, listOf(differenced(single)), differenced(single), NUMBER];
    const planModel = (locals: Locals): Cell => ({
      ...context.formula('expr', { locals, type: node.over ? single : data.type }),
      name: String(node.expr),
    });
    const { locals, inside } = enterBody(
      node,
      context,
      new Map([...data.variables, ...byName(names, parameters.variables)]),
      names,
    );

    function run(model: Model, ...given: Raw[]): Raw[] {
      const { observed, weights, predict } = data.read(model, given.slice(0, data.cells.length) as Vector[]);
      const unknowns = parameters.read(given.slice(data.cells.length) as Vector);
      const count = weights.filter((weight) => weight > 0).length;
      const needed =
        unknowns.filter(({ from, to }) => from === undefined || from !== to).length + Number(errorNames.length > 0);
      if (count < Math.max(1, needed))
        throw new NomographError('bad-value', `needs at least ${Math.max(1, needed)} observations, but has ${count}`);
      const { x, converged, loose, squares, errors } =
        fitModel({ parameters: unknowns, model: predict, observed, weights }) ??
        failAtStart(unknowns, (start) => predict(start, true));
      if (loose !== undefined || !converged) {
        const rms = showRaw(Math.sqrt(squares / total(weights)), differenced(single));
        const reached = `${showPoint(parameters.variables, x)}, with an rms residual of ${rms}`;
        throw new NomographError(
          'no-solution',
          loose === undefined
            ? `does not converge: it stops at ${reached}. Give starts nearer the answer, or bounds.`
            : `the data do not fix ${names[loose]}: at ${reached}, it does nothing that the other parameters cannot. Drop it, add data, or give better starts.`,
        );
      }
      const held = unknowns.some(({ from, to }, k) => from !== to && (x[k] === from || x[k] === to));
      return [
        Number(held),
        ...qualityOf(predict(x, true)!, observed, weights),
        ...x,
        ...(node.uncertainty ? errors : []),
      ];
    }

    const types = parameters.variables.map(({ type }) => type);
    const variables = [...data.variables.values(), ...parameters.variables];
    const [held, ...results] = context.call(
      run,
      [{ variables, results: [planModel(locals)], tolerant: true }, ...data.cells, ...parameters.cells],
      [BOOLEAN, ...qualityTypes, ...types, ...(node.uncertainty ? types.map(differenced) : [])],
    );
    context.notice({
      code: 'fallback',
      flag: held,
      summary: 'a parameter is held at its bound, so a better fit lies beyond it',
    });
    const all = byName([...QUALITY, ...names, ...errorNames], results);
    return {
      ports: new Map([...names, ...errorNames, ...QUALITY].map((name) => [name, all.get(name)!])),
      inside,
      hidden: true,
      followPorts(chosen) {
        const again = planData(node, context);
        const values = new Map([...again.variables, ...names.map((name) => [name, chosen.get(name)!] as const)]);
        const there = enterBody(node, context, values, names);
        const body = { variables: [...again.variables.values()], results: [planModel(there.locals)] };
        function judge(model: Model, ...given: Vector[]): Raw[] {
          const { observed, weights, predict } = again.read(model, given);
          return qualityOf(predict([], true)!, observed, weights);
        }
        return {
          ports: byName(QUALITY, context.call(judge, [body, ...again.cells], qualityTypes)),
          inside: there.inside,
        };
      },
    };
  },
  report({ id, over = {}, observed, weights, parameters, expr }, step) {
    step.say(
      {
        en: 'Fit {expr} to {observed} by least squares.',
        ru: 'Приближаем {observed} выражением {expr} по методу наименьших квадратов.',
      },
      { expr, observed },
    );
    if (weights !== undefined) step.say({ en: 'The weights are {weights}.', ru: 'Веса: {weights}.' }, { weights });
    if (Object.keys(over).length > 0) reportLists(step, { en: 'With', ru: 'При' }, over);
    const figures = Object.keys(parameters).flatMap((name) => [name, `${name}_error`]);
    step.results([...figures, 'rms', 'r2'].map((name) => `${id}.${name}`).filter((name) => step.inspect(name)));
    step.table([`${id}.fitted`, `${id}.residuals`]);
  },
});
