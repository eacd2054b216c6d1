import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import type { Cell } from '../engine/formula/term.ts';
import { alike } from '../engine/numerics/round-off.ts';
import { showRaw } from '../engine/values/show.ts';
import { BOOLEAN, describeType, type Raw } from '../engine/values/type.ts';
import { bodyFields, boundNames, checksField, enterBody, noticeFallback } from './parts/body.ts';
import { commonLength, overField, planLists } from './parts/over.ts';
import { reportLists, roundsOf } from './parts/reported.ts';

type List = readonly number[];

export const search = defineNode({
  kind: 'search',
  title: 'First that fits',
  summary:
    'Tries candidates in their order, such as the rows of a catalogue, and takes the first that meets a condition. Its value is that of the first variable.',
  fields: {
    over: overField(
      'The name of each variable, and its candidates. Several lists run side by side, as the columns of a table do.',
    ),
    ...bodyFields,
    where: field.innerFormula('The condition.'),
    otherwise: field.optional(
      field.formula('The candidate to keep, with a warning, if none fits: `last(sizes)`. Without it that is an error.'),
    ),
    unit: field.optional(field.unit('The unit that it is shown in.')),
    checks: checksField,
  },
  ports: {
    found: 'Whether a candidate fits, if the node has `otherwise`.',
    'each further variable': 'Its value for the candidate taken.',
    'each node of the graph': 'Its value for the candidate taken.',
  },
  example: { over: { d: '[10 mm, 12 mm, 16 mm]' }, where: 'pi*d^2/4 >= 100 mm^2' },
  locals: (node) => boundNames(node, Object.keys(node.over)),
  plan(node, context) {
    const { lists, variables } = planLists(node.over, context);
    const names = [...lists.keys()];
    const types = [...variables.values()].map(({ type }) => type);
    if (types[0].rank > 0)
      throw new NomographError(
        'type-mismatch',
        `its first variable must be a single value, not ${describeType(types[0])}`,
        { field: 'over' },
      );
    if (node.unit !== undefined)
      types[0] = { ...context.formula(['over', names[0]], { unit: node.unit }).type, rank: 0 };
    const fallback = node.otherwise === undefined ? undefined : context.formula('otherwise', { type: types[0] });
    if (fallback && types[0].choices)
      types[0] = {
        ...types[0],
        choices: fallback.type.choices && [...new Set([...types[0].choices, ...fallback.type.choices])],
      };
    const { locals, inside } = enterBody(node, context, variables);
    const fits = { ...context.formula('where', { locals, type: BOOLEAN }), name: String(node.where) };

    /** The values of all the variables that go with one of the first. */
    function candidateOf(key: number, given: readonly List[]): Raw[] {
      if (given.length === 1) return [key];
      const at = given[0].findIndex((each) => alike(each, key));
      if (at < 0)
        throw new NomographError(
          'out-of-range',
          `${showRaw(key, types[0])} is not among its candidates, ${showRaw(given[0], types[0])}`,
        );
      return given.map((list) => list[at]);
    }

    function run(body: (...items: Raw[]) => number, ...args: unknown[]): Raw[] {
      const given = args.slice(0, names.length) as List[];
      const length = commonLength(names, given);
      for (let k = 0; k < length; k++) {
        const candidate = given.map((list) => list[k]);
        if (body(...candidate) === 1) return [1, 0, ...candidate];
      }
      if (!fallback) {
        const tried =
          length === 0
            ? 'there are no candidates'
            : `none of ${names[0]} = ${showRaw(given[0], types[0])} meets ${node.where}`;
        throw new NomographError('no-solution', `finds nothing: ${tried}`);
      }
      const kept = candidateOf(args[names.length] as number, given);
      if (kept.some((value, k) => value !== given[k].at(-1))) body(...kept);
      return [0, 1, ...kept];
    }

    const body = { variables: [...variables.values()], results: [fits], settles: true };
    const [found, missed, value, ...others] = context.call(
      run,
      [body, ...lists.values(), ...(fallback ? [fallback] : [])],
      [BOOLEAN, BOOLEAN, ...types],
    );
    const portsOf = (cells: readonly Cell[]): Map<string, Cell> =>
      new Map(cells.map((cell, k) => [names[k + 1], cell]));
    const ports = portsOf(others);
    if (fallback) ports.set('found', found);
    noticeFallback(context, missed, value, `no candidate meets ${node.where}`);
    return {
      value,
      ports: ports.size > 0 ? ports : undefined,
      inside,
      checks: node.checks,
      follow(chosen) {
        const [, ...rest] =
          names.length === 1
            ? []
            : context.call(
                (key: number, ...given: List[]) => candidateOf(key, given),
                [chosen, ...lists.values()],
                types,
              );
        return {
          ports: portsOf(rest),
          inside: enterBody(node, context, new Map([[names[0], chosen], ...portsOf(rest)])).inside,
        };
      },
    };
  },
  report({ id, over, where }, step) {
    const [first, ...others] = Object.keys(over);
    step.bind({ [first]: id, ...Object.fromEntries(others.map((name) => [name, `${id}.${name}`])) });
    const opening = {
      en: 'The first candidate that meets the condition, of',
      ru: 'Первый вариант, отвечающий условию, среди',
    };
    reportLists(step, opening, { [first]: over[first] });
    step.results([id, ...others.map((name) => `${id}.${name}`)]);
    step.condition(where);
    const tried = roundsOf(id, step);
    if (tried) step.say({ en: 'Candidates tried: {tried}.', ru: 'Проверено вариантов: {tried}.' }, { tried });
  },
});
