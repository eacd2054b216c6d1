import { describe, expect, test } from 'vitest';
import { compile } from '../../index.ts';
import { errorOf, formula, graphOf, input } from '../support/graphs.js';

const slow = graphOf(
  input('x', 1),
  { id: 'all', kind: 'map', over: { k: 'range(1, 4000)' }, expr: 'x + 0*k' },
  formula('same', 'mean(all)'),
);
const body = { graph: slow, inputs: { x: 'x' } };

// Each has the answer 2*c, and spends its time in a loop inside it.
const procedures = [
  ['integrate', 'p', { variable: 'x', from: 0, to: 2, expr: 'c*body.same' }],
  ['minimise', 'p.x', { variables: { x: { from: 0, to: 9, start: 1 } }, starts: 1, expr: '(body.same - 2*c)^2' }],
  ['system', 'p.x', { unknowns: { x: { start: 9 } }, equations: ['body.same^3 == 8*c^3'] }],
  ['fit', 'p.x', { over: { t: '[1, 2]' }, observed: '[8, 16]', parameters: { x: {} }, expr: 't*(body.same/c)^3' }],
  ['ode', 'p.x', { variable: 't', from: 1, at: 2, state: { x: { start: 'c', rate: 'body.same/t + 0*c' } } }],
];

describe.each(procedures)('%s', (kind, answer, fields) => {
  const graph = graphOf(input('given', 1), formula('c', '1/given'), { id: 'p', kind, ...body, ...fields });

  test('ends at its budget, and does not take the cut-off rounds for points that cannot be computed', () => {
    expect(errorOf(() => compile(graph, { budget: 30_000 }).get(answer))).toMatchObject({ code: 'limit', node: 'p' });
  });

  test('reports progress, can be cancelled, and is then taken up again', () => {
    const cancelled = new Error('cancelled');
    let cancel = true;
    const calculation = compile(graph, {
      onProgress({ node }) {
        if (cancel && node === 'p') throw cancelled;
      },
    });
    expect(errorOf(() => calculation.get(answer))).toBe(cancelled);
    cancel = false;
    expect(calculation.get(answer)).toBeCloseTo(2, 6);
    expect(calculation.trace('p').iterations.count).toBeGreaterThan(5);
  });

  test('names the node at fault when a value that it reads has failed', () => {
    const calculation = compile(graph);
    calculation.set({ given: 0 });
    expect(errorOf(() => calculation.get(answer)).node).toBe('c');
  });
});
