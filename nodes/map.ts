import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { limits, refuseAbove } from '../engine/limits.ts';
import { type Raw, withRank } from '../engine/values/type.ts';
import { bodyFields, boundNames, enterBody } from './parts/body.ts';
import { commonLength, overField, planLists } from './parts/over.ts';
import { ownPorts, reportLists } from './parts/reported.ts';
import { shownFields } from './parts/shown.ts';

export const map = defineNode({
  kind: 'map',
  title: 'For each',
  summary:
    'Computes a formula or a graph for each item of a list, or of several side by side. The results are lists, for `sum`, `mean`, `min`, `max` and `argmax` to reduce; together they are a table.',
  fields: {
    over: overField('The name of each variable, and the list that it runs through.'),
    ...bodyFields,
    expr: field.optional(field.innerFormula("The formula whose values make the node's own list.")),
    results: field.optional(field.record(field.innerFormula('Its formula.'), 'Further lists, each a port.')),
    ...shownFields,
  },
  ports: { 'each result': 'Its list.', 'each variable': 'Its list, if the node has `results`.' },
  example: { over: { k: 'range(1, 5)' }, expr: 'k^2' },
  locals: (node) => boundNames(node, Object.keys(node.over)),
  plan(node, context) {
    const { lists, variables } = planLists(node.over, context);
    const { locals, inside } = enterBody(node, context, variables);
    const named = Object.keys(node.results ?? {}).map((name) => ({
      ...context.formula(['results', name], { locals }),
      name,
    }));
    const own =
      node.expr === undefined
        ? []
        : [
            {
              ...context.formula('expr', { locals, unit: node.unit, difference: node.difference }),
              name: String(node.expr),
            },
          ];
    const results = [...named, ...own];
    if (results.length === 0) throw new NomographError('bad-value', 'a map needs "expr" or "results"');
    if (results.some(({ type }) => type.rank > 1))
      throw new NomographError('type-mismatch', 'cannot make a list of matrices');
    const names = [...lists.keys()];

    function run(body: (...items: Raw[]) => Raw, ...given: (readonly Raw[])[]): Raw {
      const rounds: Raw[] = [];
      let size = 0;
      for (let k = 0, length = commonLength(names, given); k < length; k++) {
        const round = given.length === 1 ? body(given[0][k]) : body(...given.map((list) => list[k]));
        if (nested)
          refuseAbove((size += [round].flat(2).length), limits.listLength * results.length, 'the size of its results');
        rounds.push(round);
      }
      return results.length === 1 ? rounds : results.map((_, j) => rounds.map((round) => (round as readonly Raw[])[j]));
    }

    const nested = results.some(({ type }) => type.rank > 0);
    const cells = context.call(
      run,
      [{ variables: [...variables.values()], results }, ...lists.values()],
      results.map(({ type }) => withRank(type, type.rank + 1)),
    );
    const ports =
      named.length > 0 ? new Map([...lists, ...named.map(({ name }, k) => [name, cells[k]] as const)]) : undefined;
    return { value: cells[named.length], ports, inside, hidden: true };
  },
  report({ id, over, expr, results = {} }, step) {
    reportLists(step, { en: 'For each', ru: 'Для каждого' }, over);
    const named = Object.entries(results).map(([name, formula]) => [`${id}.${name}`, formula] as const);
    // A plain result of the body is among the body's own steps.
    for (const [name, formula] of named)
      if (!/^body\.[^\s()*/^+-]+$/u.test(String(formula))) step.say('{name} = {formula}', { name, formula });
    if (named.length > 0) step.table(ownPorts(id, step));
    if (expr !== undefined) step.equation(id, expr);
  },
});
