import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { limits, refuseAbove } from '../engine/limits.ts';
import { solveOde } from '../engine/numerics/ode.ts';
import { alike } from '../engine/numerics/round-off.ts';
import { joined, type Vector } from '../engine/numerics/vectors.ts';
import { over } from '../engine/units/dimension.ts';
import { showRaw } from '../engine/values/show.ts';
import { differenced, numberType, type Raw, withRank } from '../engine/values/type.ts';
import { bodyFields, boundNames, enterBody } from './parts/body.ts';
import { numbersOfRank, singleNumber } from './parts/expect.ts';
import { byName, portNames, showPoint, variableType, withStates } from './parts/variables.ts';
import { shownFields } from './parts/shown.ts';
import { relativeTolerance } from './parts/tolerance.ts';

const USUAL_TOLERANCE = 1e-9;

export const ode = defineNode({
  kind: 'ode',
  title: 'Differential equations',
  summary:
    'Follows states from their starting values, given the rate of each. Each may have its own dimension, and the system may be stiff. Its results are lists, or single values if `at` is one; with one state, that is its value.',
  fields: {
    variable: field.name('The name of the independent variable, such as the time.'),
    from: field.formula('Its value at the start.'),
    at: field.formula('Where the results are wanted: one value, or a list in order away from the start.'),
    state: field.record(
      field.group(
        {
          start: field.formula('Its value at the start.'),
          rate: field.innerFormula('Its derivative by the variable.'),
          scale: field.optional(
            field.formula(
              'A size against which its error is measured while it is smaller, for a state that stays near zero.',
            ),
          ),
          ...shownFields,
        },
        'One state.',
      ),
      'The name of each state, and how it starts and changes.',
    ),
    ...bodyFields,
    results: field.optional(
      field.record(field.innerFormula('Its formula.'), 'Further values at the same places, each a port.'),
    ),
    tolerance: field.optional(
      field.number(
        `The relative error allowed in one step; ${USUAL_TOLERANCE} unless given. Errors add up over the steps.`,
      ),
    ),
  },
  ports: {
    'the variable': 'The values of `at`.',
    'each state': 'Its values there.',
    'each result': 'Its values there.',
  },
  example: { variable: 't', from: 0, at: 'linspace(0, 2, 5)', state: { y: { start: 1, rate: '-y' } } },
  locals: (node) => boundNames(node, [node.variable, ...Object.keys(node.state)]),
  plan(node, context) {
    const tolerance = relativeTolerance(node.tolerance, USUAL_TOLERANCE);
    const further = Object.keys(node.results ?? {});
    const names = portNames(node.state, 'state', [node.variable, ...further]);
    if (further.length > 0) portNames(node.results!, 'results', [node.variable]);
    refuseAbove(names.length, limits.unknowns, 'the number of states');
    const at = context.formula('at');
    const { rank } = at.type;
    numbersOfRank(at, Math.min(rank, 1), 'at');
    const along = variableType(withRank(at.type, 0));
    const from = context.formula('from', { type: along });
    const starts = names.map((name) => {
      const { unit, difference } = node.state[name];
      return singleNumber(context.formula(['state', name, 'start'], { unit, difference }), `state.${name}.start`);
    });
    const types = starts.map(({ type }) => variableType(type));
    const scales = names.map((name, k) =>
      node.state[name].scale === undefined
        ? context.constant(types[k], 0)
        : context.formula(['state', name, 'scale'], { type: differenced(types[k]) }),
    );
    const variables = [
      context.variable(node.variable, along),
      ...names.map((name, k) => context.variable(name, types[k])),
    ];
    const bound = [node.variable, ...names];
    const { locals, inside } = enterBody(node, context, byName(bound, variables), [...bound, ...further]);
    const rates = names.map((name, k) => ({
      ...withStates(node.state, () =>
        context.formula(['state', name, 'rate'], {
          locals,
          type: numberType(over(types[k].dimension, along.dimension)),
        }),
      ),
      name: `d${name}/d${node.variable}`,
    }));
    const results = further.map((name) => ({ ...context.formula(['results', name], { locals }), name }));
    const list = results.find(({ type }) => type.rank > 0);
    if (list) singleNumber(list, `results.${list.name}`);

    function inOrder(start: number, wanted: Vector): Vector {
      // A first place that misses the start by round-off alone is the start.
      const times = wanted.map((time, k) =>
        k === 0 && Math.abs(time - start) <= 1e-15 * Math.abs(start) ? start : time,
      );
      const direction = Math.sign((times.at(-1) ?? start) - start) || 1;
      const stray = times.findIndex((time, k) => direction * (time - (times[k - 1] ?? start)) < 0);
      if (stray < 0) return times;
      const [place, before] = [times[stray], times[stray - 1] ?? start];
      const [shown, shownBefore] = [place, before].map((time) => showRaw(time, along, alike(place, before) ? 17 : 6));
      throw new NomographError('bad-value', `"at" must lead away from the start, but ${shown} follows ${shownBefore}`);
    }

    function run(
      body: (...values: (number | boolean)[]) => number | Vector,
      time: number,
      wanted: Raw,
      ...given: number[]
    ): Raw {
      const count = names.length;
      const strictly = (values: Vector): Vector => joined([body(...values, true)]);
      let failed: Vector | undefined;
      function ratesAt(now: number, state: Vector): Vector | undefined {
        const all = body(now, ...state);
        const found = typeof all === 'number' ? [all] : results.length > 0 ? all.slice(0, count) : all;
        if (!found.some(Number.isNaN) && state.every(Number.isFinite)) return found;
        failed = [now, ...state];
        return undefined;
      }
      const times = inOrder(time, [wanted].flat() as Vector);
      const state = given.slice(0, count);
      const start = { time, state, rates: ratesAt(time, state) ?? strictly([time, ...state]) };
      const course = solveOde({ rates: ratesAt, start, times, tolerance, scales: given.slice(count).map(Math.abs) });
      if (course.outcome !== 'complete') {
        const { outcome, last, culprit, steps } = course;
        if (outcome === 'undefined' && failed?.every(Number.isFinite) && alike(failed[0], last.time)) strictly(failed);
        const where = showPoint(variables, [last.time, ...last.state]);
        const name = names[culprit];
        throw outcome === 'too-long'
          ? new NomographError(
              'limit',
              `has taken ${steps - 2} steps and reached only ${where}. If the rate of ${name} flips back and forth, as dry friction does at rest, smooth it; if ${name} stays near zero, give it a "scale"; or shorten the run.`,
            )
          : new NomographError('no-solution', `cannot get past ${where}: ${name} or its rate runs away there`);
      }
      const rows = course.states.map((each, k) =>
        results.length > 0 ? each.concat(strictly([times[k], ...each]).slice(count)) : each,
      );
      const columns = [...names, ...further].map((_, j) => (rank > 0 ? rows.map((row) => row[j]) : rows[0][j]));
      return columns.length === 1 ? columns[0] : columns;
    }

    const cells = context.call(
      run,
      [{ variables, results: [...rates, ...results], tolerant: true }, from, at, ...starts, ...scales],
      [...types, ...results.map(({ type }) => type)].map((type) => withRank(type, rank)),
    );
    return {
      value: names.length === 1 ? cells[0] : undefined,
      ports: byName([...bound, ...further], [at, ...cells]),
      inside,
      hidden: true,
      follow: (chosen) => ({ ports: byName(names, [chosen]) }),
    };
  },
  report({ id, variable, from, state, results = {}, tolerance = USUAL_TOLERANCE }, step) {
    const names = [variable, ...Object.keys(state), ...Object.keys(results)];
    const ports = names.map((name) => `${id}.${name}`);
    step.say(
      {
        en: 'Integrated numerically from {variable} = {=from}, with a relative error of {tolerance} in each step:',
        ru: 'Численное интегрирование от {variable} = {=from} с относительной погрешностью {tolerance} на шаге:',
      },
      { variable: ports[0], from, tolerance },
    );
    for (const [name, { start, rate }] of Object.entries(state))
      step.say(
        {
          en: '{slope} = {rate}, and at the start {name} = {start=}',
          ru: '{slope} = {rate}, в начале {name} = {start=}',
        },
        { slope: `derivative(${id}.${name}, ${ports[0]})`, rate, name: `${id}.${name}`, start },
      );
    for (const [name, formula] of Object.entries(results))
      if (formula !== `body.${name}`) step.say('{name} = {formula}', { name, formula });
    if (Array.isArray(step.inspect(ports[0])?.value)) step.table(ports);
    else step.results(ports);
  },
});
