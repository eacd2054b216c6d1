import * as fc from 'fast-check';

// Among the ids are units (m, s), a Cyrillic name and a property of every object, so that edits meet their hard cases.
const IDS = ['a', 'b', 'c', 'm', 's', 'σ_в', 'constructor', 'x1', 'x2', 'x3', 'x4', 'x5'];

export const anyId = fc.constantFrom(...IDS);
export const anyNumber = fc.oneof(fc.integer({ min: -3, max: 6 }), fc.constantFrom(0.5, 2.5, -1.5, 1e300));

function formulas(name) {
  const rare = (arbitrary) => ({ arbitrary, weight: 1 });
  const leaf = fc.oneof(
    { arbitrary: name, weight: 30 },
    { arbitrary: anyNumber.map((x) => `(${x})`), weight: 10 },
    rare(fc.constantFrom('2 m/1 [m]', '3 m', '1 +', 'nowhere')),
  );
  const { expr } = fc.letrec((tie) => {
    const of = (count, write) =>
      fc.array(tie('expr'), { minLength: count, maxLength: count }).map((parts) => write(...parts));
    return {
      expr: fc.oneof(
        { maxDepth: 2 },
        { arbitrary: leaf, weight: 9 },
        {
          arbitrary: fc
            .tuple(tie('expr'), fc.constantFrom('+', '-', '*', '/'), tie('expr'))
            .map((parts) => `(${parts.join(' ')})`),
          weight: 6,
        },
        fc
          .tuple(fc.constantFrom('sqrt', 'abs', 'atan', 'round', 'sign', 'ln', 'tanh'), tie('expr'))
          .map(([f, x]) => `${f}(${x})${f === 'atan' ? '/rad' : ''}`),
        of(2, (x, y) => `min(${x}, ${y})`),
        of(4, (x, y, p, q) => `(${x} < ${y} ? ${p} : ${q})`),
        of(3, (x, y, z) => `sum([${x}, ${y}]*${z})`),
        fc.tuple(name, tie('expr')).map(([x, y]) => `default(${x}, ${y})`),
      ),
    };
  });
  return expr;
}

const doubling = {
  nodes: [
    { id: 'p', kind: 'input', value: 1, max: 5 },
    { id: 'q', kind: 'input', value: 2 },
    { id: 'fixed', kind: 'formula', expr: 'q*q' },
    { id: 'r', kind: 'formula', expr: '2*p + fixed' },
    { id: 'inverse', kind: 'formula', expr: '1/r' },
  ],
};

/** A node of any kind that reads the given ids. */
function anyNode(id, readable) {
  const plain = readable.length > 0 ? fc.constantFrom(...readable) : fc.constant('b');
  const name = fc.oneof({ arbitrary: plain, weight: 30 }, { arbitrary: plain.map((each) => `${each}.r`), weight: 1 });
  const expr = formulas(name);
  const kind = (kindName, fields, weight = 1) => ({
    weight,
    arbitrary: fc.record({ id: fc.constant(id), kind: fc.constant(kindName), ...fields }, { noNullPrototype: true }),
  });
  const fixed = fc.constant;
  const given = [
    kind('input', { value: anyNumber }, 5),
    kind('input', { value: fc.option(anyNumber), optional: fixed(true) }),
  ];
  if (readable.length === 0) return fc.oneof(...given);
  return fc.oneof(
    ...given,
    kind('formula', { expr }, 14),
    kind('formula', { expr, when: name.map((x) => `${x} > 0`) }, 2),
    kind('formula', { expr, pinned: anyNumber }),
    kind('formula', { expr, require: name.map((x) => ({ expr: `${x} < 4`, message: 'too much' })) }),
    kind('check', { expr: fc.tuple(expr, expr).map(([x, y]) => `${x} <= ${y}`) }),
    kind('round', {
      expr,
      series: fixed('[1, 2, 4]'),
      direction: fixed('up'),
      beyond: fc.constantFrom('hold', 'error'),
    }),
    kind('solve', { variable: fixed('u'), from: fixed(-9), to: fixed(9), expr: expr.map((x) => `u^3 + u - ${x}`) }),
    kind('map', { over: expr.map((x) => ({ k: `[1, ${x}]` })), expr: expr.map((x) => `k*${x}`) }),
    kind('subgraph', { graph: fixed(doubling), inputs: fc.record({ p: expr, q: expr }, { noNullPrototype: true }) }),
    kind(
      'search',
      {
        over: fixed({ k: '[0, 1, 2, 3]' }),
        graph: fixed(doubling),
        inputs: expr.map((q) => ({ p: 'k', q })),
        where: expr.map((x) => `body.r >= ${x}`),
        otherwise: fixed(3),
      },
      2,
    ),
  );
}

/** Mostly sound graphs in a shuffled order: each node reads those before it in IDS. */
export const anyGraph = fc
  .integer({ min: 3, max: IDS.length - 2 })
  .chain((size) => fc.tuple(...IDS.slice(0, size).map((id, k) => anyNode(id, IDS.slice(0, k)))))
  .chain((nodes) => fc.shuffledSubarray(nodes, { minLength: nodes.length }))
  .map((nodes) => ({ format: 1, id: 'random', nodes }));

/** Mostly a node that reads only earlier ones; sometimes one that may close a cycle. */
const someNode = fc
  .tuple(fc.nat(IDS.length - 1), fc.nat(7))
  .chain(([k, wild]) => anyNode(IDS[k], wild === 0 ? IDS : IDS.slice(0, k)));

export const anyAction = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({ type: fc.constant('set'), id: anyId, value: fc.option(anyNumber, { freq: 5 }) }),
  },
  { weight: 2, arbitrary: someNode.map((node) => ({ type: 'add', node })) },
  { weight: 3, arbitrary: someNode.map((node) => ({ type: 'replace', node })) },
  fc.record({ type: fc.constant('remove'), id: anyId }),
  fc.record({ type: fc.constant('rename'), id: anyId, to: anyId }),
  { weight: 2, arbitrary: fc.record({ type: fc.constant('rewire'), id: anyId, port: anyId, to: anyId }) },
  { weight: 3, arbitrary: fc.constant({ type: 'undo' }) },
  fc.constant({ type: 'redo' }),
);
