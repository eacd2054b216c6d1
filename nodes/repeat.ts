import { defineNode, type Locals } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import type { Cell } from '../engine/formula/term.ts';
import { limits, refuseAbove } from '../engine/limits.ts';
import { showRaw } from '../engine/values/show.ts';
import { BOOLEAN, INTEGER, type Raw, typeWith } from '../engine/values/type.ts';
import { didYouMean, listed } from '../engine/wording.ts';
import { bodyFields, boundNames, checksField, enterBody, noticeFallback } from './parts/body.ts';
import { variableType, withStates } from './parts/variables.ts';
import { shownFields } from './parts/shown.ts';

const USUAL_ROUNDS = 1000;

function withNext(locals: Locals, next: ReadonlyMap<string, Cell>): Locals {
  function cell(name: string): Cell {
    const found = next.get(name);
    if (!found) throw new NomographError('unknown-name', `there is no state ${name}.${didYouMean(name, next.keys())}`);
    return found;
  }
  return new Map([...locals, ['next', { cell }]]);
}

export const repeat = defineNode({
  kind: 'repeat',
  title: 'Repeat until',
  summary:
    'Carries a state from round to round until a condition holds. Its results are the state of the round in which it held; with one state, that is its value.',
  fields: {
    state: field.record(
      field.group(
        {
          start: field.formula('Its value in the first round.'),
          next: field.innerFormula('Its value in the next round.'),
          ...shownFields,
        },
        'One state.',
      ),
      'The name of each state, and how it starts and goes on.',
    ),
    ...bodyFields,
    until: field.innerFormula('The condition. It may also read the state of the next round, as `next.x`.'),
    limit: field.optional(field.count(`The most rounds; ${USUAL_ROUNDS} unless given.`)),
    unsettled: field.optional(
      field.choice(
        ['error', 'keep'],
        'If the condition never holds: an error (the default), or the last state with a warning.',
      ),
    ),
    checks: checksField,
  },
  ports: {
    'each state': 'Its last value, if there are several.',
    rounds: 'How many rounds ran.',
    settled: 'Whether the condition held.',
    'each node of the graph': 'Its value in the last round.',
  },
  example: { state: { x: { start: 1, next: 'cos(x)' } }, until: 'abs(next.x - x) < 1e-9' },
  locals: (node) => boundNames(node, [...Object.keys(node.state), 'next']),
  plan(node, context) {
    const { limit = USUAL_ROUNDS } = node;
    refuseAbove(limit, limits.iterations, 'the number of rounds');
    const names = Object.keys(node.state);
    if (names.length === 0)
      throw new NomographError('bad-value', '"state" needs a name with its start and its next value', {
        field: 'state',
      });
    const starts = names.map((name) =>
      context.formula(['state', name, 'start'], {
        unit: node.state[name].unit,
        difference: node.state[name].difference,
      }),
    );
    const types = starts.map(({ type }) => typeWith(variableType(type), { choices: undefined }));
    const variables = new Map(names.map((name, k) => [name, context.variable(name, types[k])]));
    const { locals, inside } = enterBody(node, context, variables);
    const next = new Map(
      names.map((name, k) => [
        name,
        {
          ...withStates(node.state, () => context.formula(['state', name, 'next'], { locals, type: types[k] })),
          name: `next.${name}`,
        },
      ]),
    );
    const done = {
      ...context.formula('until', { locals: withNext(locals, next), type: BOOLEAN }),
      name: String(node.until),
    };

    const single = names.length === 1;
    function run(body: (...state: Raw[]) => Raw[], ...start: Raw[]): Raw[] {
      for (let round = 1, state = start; ; round++) {
        // One state is the usual case, and spreading it costs as much as a short round.
        const following = single ? body(state[0]) : body(...state);
        const settled = following[names.length] as number;
        if (settled === 1 || (round === limit && node.unsettled === 'keep'))
          return single ? [round, settled, 1 - settled, state[0]] : [round, settled, 1 - settled, ...state];
        if (round === limit) {
          const moves = names.map(
            (name, k) => `${name} from ${showRaw(state[k], types[k], 10)} to ${showRaw(following[k], types[k], 10)}`,
          );
          throw new NomographError(
            'no-solution',
            `has not settled after ${limit} rounds: the last took ${listed(moves, 'and')}`,
          );
        }
        state = single ? following : following.slice(0, -1);
      }
    }

    const body = { variables: [...variables.values()], results: [...next.values(), done], settles: true };
    const [rounds, settled, unsettled, ...state] = context.call(
      run,
      [body, ...starts],
      [INTEGER, BOOLEAN, BOOLEAN, ...types],
    );
    noticeFallback(context, unsettled, state[0], `it has not settled after ${limit} rounds`);
    const ports = new Map([
      ['rounds', rounds],
      ['settled', settled],
    ]);
    if (names.length > 1)
      return {
        ports: new Map([...ports, ...names.map((name, k) => [name, state[k]] as const)]),
        inside,
        checks: node.checks,
      };
    return {
      value: state[0],
      ports,
      inside,
      checks: node.checks,
      follow: (chosen) => ({ inside: enterBody(node, context, new Map([[names[0], chosen]])).inside }),
    };
  },
  report({ id, state, until }, step) {
    const names = Object.keys(state);
    const resultOf = (name: string): string => (names.length > 1 ? `${id}.${name}` : id);
    step.bind(Object.fromEntries(names.map((name) => [name, resultOf(name)])));
    for (const [name, { start, next }] of Object.entries(state)) {
      step.bind({ [`next.${name}`]: next });
      step.say(
        {
          en: '{name} starts at {start=}; for the next round, {following} = {next}',
          ru: '{name} вначале равно {start=}; для следующего прохода {following} = {next}',
        },
        { name, start, next, following: `next.${name}` },
      );
    }
    step.say({ en: 'The rounds end when {until}:', ru: 'Повторяем, пока не выполнится {until}:' }, { until });
    step.results(names.map(resultOf));
    if (step.inspect(id)?.pinned || typeof step.inspect(`${id}.rounds`)?.value !== 'number') return;
    step.say(
      { en: 'Rounds: {=rounds}. In the last of them:', ru: 'Проходов: {=rounds}. На последнем из них:' },
      { rounds: `${id}.rounds` },
    );
    step.condition(until);
  },
});
