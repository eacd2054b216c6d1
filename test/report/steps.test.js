import { describe, expect, test } from 'vitest';
import { compile, defineNode, field } from '../../index.ts';
import { composeReport } from '../../report/compose/report.ts';
import { formulaTex, symbolTex } from '../../report/tex.ts';
import { calculate, check, formula, graphOf, input } from '../support/graphs.js';
import { stepsOf } from './reading.js';

const tex = String.raw;
/** TeX as it would be read aloud, near enough to compare with a line of text. */
const plain = (text) =>
  text
    .replace(/\\(?:left|right|text|mathrm|quad)\b|\\,|[{}$]/gu, '')
    .replace(/\\;/gu, ' ')
    .replace(/ +/gu, ' ');
const stepOf = async (id, nodes, options) => plain((await stepsOf(calculate(...nodes), options))[id]);

describe('a formula', () => {
  test('shows its symbols, its values with their units, and its result', async () => {
    const steps = await stepsOf(
      calculate(
        input('F', '12 kN'),
        input('d', '20 mm'),
        formula('s', '4*F/(pi*d^2)', { symbol: tex`\sigma`, unit: 'MPa' }),
      ),
    );
    expect(steps.s).toBe(
      tex`\sigma = \dfrac{4 \cdot F}{\pi \cdot d^{2}} = \dfrac{4 \cdot 12\;\text{kN}}{\pi \cdot \left( 20\;\text{mm} \right)^{2}} = 38.2\;\text{MPa}`,
    );
  });

  test.each([
    ['a - b', '5 - ( -3 ) = 8'],
    ['b^2', '( -3 )^2 = 9'],
    ['-b', '-( -3 ) = 3'],
    ['a*b', tex`5 \cdot ( -3 ) = -15`],
    ['a - (a + b)', '5 - ( 5 + ( -3 ) ) = 3'],
    ['tiny^2', tex`( 2 \cdot 10^-6 )^2 = 4 \cdot 10^-12`],
  ])('brackets the values in %s', async (expr, shown) => {
    expect(await stepOf('y', [input('a', 5), input('b', -3), input('tiny', 2e-6), formula('y', expr)])).toContain(
      shown,
    );
  });

  test('keeps a cube root too wide for a line a cube root, since it may be of a negative number', async () => {
    const wide = formula('y', `cbrt(${Array.from({ length: 20 }, () => 'b').join(' + ')})`);
    expect(await stepOf('y', [input('b', -3.125), wide])).toMatch(/cbrt.*-3.125/u);
  });

  test('puts in more figures where a small difference needs them', async () => {
    const nodes = [input('a', 1), formula('b', 'a + 1/3000'), formula('y', 'b - a')];
    expect(await stepOf('y', nodes)).toContain('1.0003333 - 1 = 0.0003333');
  });

  test('shows in kelvins a temperature that is multiplied', async () => {
    const nodes = [input('T', '20 degC'), input('rise', '5 degC', { difference: true })];
    expect(await stepOf('y', [...nodes, formula('y', 'T/(1 K)')])).toContain('293.15 K');
    expect(await stepOf('y', [...nodes, formula('y', 'T + rise', { unit: 'degC' })])).toContain('20 °C + 5 K = 25 °C');
  });

  test('that is empirical shows pure numbers, and the units that they are in', async () => {
    const rule = formula('T', '9550*P/n', { empirical: { P: 'kW', n: 'rpm' }, unit: 'N m' });
    const step = await stepOf('T', [input('P', '7500 W'), input('n', '1450 rpm'), rule]);
    expect(step).toContain(tex`9550 \cdot 7.51450 = 49.4 N`);
    expect(step).toContain('Empirical formula: P in kW; n in rpm; the result in N·m.');
  });

  test('with a condition shows every branch, and works out the one taken', async () => {
    const step = await stepOf('y', [input('x', 7), formula('y', 'x < 5 ? 2*x : x + 1')]);
    expect(step).toContain(tex`2 \cdot x & if x \lt 5 \\ x + 1 & otherwise`);
    expect(step).toContain('= 7 + 1 = 8');
    expect(step).toContain(tex`Branch: x \lt 5 \Rightarrow 7 \lt 5 \Rightarrow no`);
  });

  test('that rounds shows the value before and after', async () => {
    const step = await stepOf('y', [input('a', '37 mm'), formula('y', 'ceil(a/3, 5 mm)', { unit: 'mm' })]);
    expect(step).toContain('ceil( 12.33 mm, 5 mm ) = 15 mm');
  });

  test('in Russian has Russian units and functions, and the decimal comma', async () => {
    const nodes = [
      input('p', '1.5 kgf/cm^2'),
      input('a', '30 deg'),
      formula('y', 'max(p*tan(a), 0.01 MPa)', { unit: 'kPa' }),
    ];
    const step = await stepOf('y', nodes, { language: 'ru' });
    expect(step).toContain(tex`( 1,5 кгс/см^2 ) \cdot tg( 30° ); 0,01 МПа`);
    expect(step).toContain('84,93 кПа');
  });

  test('comes after those that it reads, whatever the order of the file', async () => {
    const steps = await stepsOf(calculate(formula('c', 'b + 1'), formula('b', 'a + 1'), input('a', 1)));
    expect(Object.keys(steps)).toEqual(['b', 'c']);
  });
});

test('a check shows both sides in one unit, its verdict and its margin', async () => {
  const step = await stepOf('ok', [input('W', '30 kgf'), input('limit', '250 N'), check('ok', 'W <= limit')]);
  expect(step).toContain(tex`30 kgf \le 250 N \Rightarrow 294.2 N \le 250 N`);
  expect(step).toContain('FAILS, margin −17.7\u00A0%');
});

test('a chosen value is shown beside what the rule gives, and is what later steps use', async () => {
  const calculation = calculate(
    input('a', '10 mm'),
    formula('d', '2*a', { unit: 'mm' }),
    formula('e', 'd/2', { unit: 'mm' }),
  );
  calculation.set({ d: '22 mm' });
  const { d, e } = await stepsOf(calculation);
  expect(plain(d)).toContain('= 20 mm\nChosen in place of the computed value: d = 22 mm');
  expect(plain(e)).toContain('22 mm2 = 11 mm');
  expect(JSON.stringify((await composeReport(calculation)).listings)).toContain('the rule gives 20\u00A0mm');
});

describe('a table', () => {
  const columns = [
    { id: 'd', unit: 'mm' },
    { id: 'F', unit: 'kN' },
  ];
  const table = {
    id: 't',
    kind: 'table',
    columns,
    rows: [
      [10, 4],
      [20, 15],
      [30, 31],
    ],
  };

  test('that is looked up shows its row', async () => {
    const step = await stepOf('r', [
      table,
      { id: 'r', kind: 'lookup', table: 't', by: 'd', at: '15 mm', direction: 'up' },
    ]);
    expect(step).toMatch(/at or above 15 mm:\nNo. \| d, mm \| F, kN\n2 \| 20 \| 15$/u);
  });

  test('that is interpolated shows the rows on either side', async () => {
    const step = await stepOf('r', [table, { id: 'r', kind: 'interpolate', table: 't', at: { d: '25 mm' } }]);
    expect(step).toContain('2 | 20 | 15\n3 | 30 | 31\nF = 23 kN');
  });

  test('of sizes shows the value before and after rounding', async () => {
    const step = await stepOf('r', [
      table,
      input('a', '7 mm'),
      { id: 'r', kind: 'round', expr: '2*a', series: 't.d', direction: 'up' },
    ]);
    expect(step).toMatch(/= 14 mm\nRounded up in the series of table 1:\nr = 20 mm/u);
  });
});

describe('a procedure', () => {
  test('that solves gives its answer and how near it came', async () => {
    const step = await stepOf('x', [{ id: 'x', kind: 'solve', variable: 'u', from: 0, to: 5, expr: 'u^2', equals: 2 }]);
    expect(step).toMatch(
      /u\^2 = 2\nAt the answer the sides are 2 and 2, and differ by .*\nx = 1.414\nEvaluations: \d+\./u,
    );
  });

  test('that repeats gives its rounds and its last test', async () => {
    const loop = { id: 'x', kind: 'repeat', state: { u: { start: 1, next: '2*u' } }, until: 'u > 10' };
    expect(await stepOf('x', [loop])).toContain(
      tex`x = 16${'\n'}Rounds: 5. In the last of them:${'\n'}u \gt 10 \Rightarrow 16 \gt 10 \Rightarrow yes`,
    );
  });

  test('that settles shows the step by which it would have gone on', async () => {
    const loop = { id: 'x', kind: 'repeat', state: { u: { start: 8, next: 'u/2' } }, until: 'u - next.u < 1' };
    expect(await stepOf('x', [loop])).toContain(tex`u - u^next \lt 1 \Rightarrow 1 - 0.5 \lt 1`);
  });

  test('whose value is chosen does not pass that off as its answer', async () => {
    const step = await stepOf('x', [
      { id: 'x', kind: 'solve', variable: 'u', from: 0, to: 5, expr: 'u^2', equals: 2, pinned: 1.5 },
    ]);
    expect(step).toContain('With the chosen value the sides are 2.25 and 2, and differ by 0.25.\nx = 1.414\nChosen');
  });

  test('that falls back says so, and claims no convergence', async () => {
    const step = await stepOf('x', [
      { id: 'x', kind: 'solve', variable: 'u', from: 0, to: 1, expr: 'u + 5', otherwise: 1 },
    ]);
    expect(step).toContain('Warning: there is no solution between the bounds');
    expect(step).not.toContain('Evaluations');
  });

  const twice = { nodes: [input('x', 1), formula('y', '2*x')] };
  const call = (id, x) => ({ id, kind: 'subgraph', graph: 'twice.json', inputs: { x } });
  const resolve = () => ({ location: 'twice.json', content: { format: 1, id: 'twice', ...twice } });

  test('that calls a graph shows its steps, and tells apart results with one symbol', async () => {
    const steps = await stepsOf(
      compile(graphOf(call('a', 3), call('b', 4), call('c', 3), formula('s', 'a.y + b.y')), { resolve }),
    );
    expect(plain(steps['b.y'])).toBe(tex`y = 2 \cdot x = 2 \cdot 4 = 8`);
    expect(plain(steps.s)).toBe('s = y_§2 + y_§4 = 6 + 8 = 14');
    expect(steps.c).toBe('The same steps, with the same values, as in 2.');
  });

  test('may name a result after a called graph in its body', async () => {
    const body = { nodes: [input('k', 1), { id: 'part', kind: 'subgraph', graph: twice, inputs: { x: 'k' } }] };
    const loop = {
      id: 'm',
      kind: 'map',
      over: { k: '[1, 2]' },
      graph: body,
      inputs: { k: 'k' },
      results: { part: 'body.part.y' },
    };
    expect(await stepOf('m.part.y', [loop])).toContain('2 = 4');
  });
});

test('the example of every kind has a step with its numbers or its figure, in both languages', async () => {
  const { kinds } = calculate();
  const nodes = [...kinds.values()].map(({ kind, example }) => ({ id: kind.replace('-', '_'), kind, ...example }));
  for (const language of ['en', 'ru']) {
    const steps = await stepsOf(calculate(...nodes), { language });
    const wanting = nodes.filter(
      ({ id }) => id !== 'input' && (!/\d/u.test(steps[id]) || /undefined|\{[=@]/u.test(steps[id])),
    );
    expect(wanting.map(({ id }) => id)).toEqual([]);
  }
});

test('a kind with no step of its own has its formulas and results listed', async () => {
  const same = defineNode({
    kind: 'same',
    title: 'Same',
    summary: 'Passes a value on.',
    fields: { of: field.formula('The value.') },
    example: { of: 1 },
    plan: (_, context) => ({ value: context.formula('of', { unit: 'mm' }) }),
  });
  const steps = await stepsOf(
    compile(graphOf(input('a', '3 mm'), { id: 'b', kind: 'same', of: '2*a' }), { kinds: [same] }),
  );
  expect(plain(steps.b)).toMatch(/^of: 2 \\cdot a = .*\nb = 6 mm$/u);
});

test('a graph with errors still reports: each at its step, with those that it blocks', async () => {
  const calculation = calculate(
    input('a', '2 mm'),
    input('bad', '3 furlongs'),
    formula('root', 'sqrt(-a*a)'),
    formula('after', 'root + a'),
    formula('broken', 'a +* 2'),
    formula('odd', '2*a', { empirical: { a: 'no such unit' } }),
    formula('loop', 'loop + 1'),
    { id: 'lost', kind: 'subgraph', graph: 'nowhere.json' },
    formula('fine', '2*a'),
  );
  const steps = await stepsOf(calculation);
  expect(steps.root).toMatch(/Error: .*square root of a negative/u);
  expect(steps.after).toContain('Not computed, because of the error in step 1.');
  for (const id of ['broken', 'odd', 'loop', 'lost']) expect(steps[id]).toContain('Error: ');
  expect(plain(steps.fine)).toContain('2 mm');
  expect(JSON.stringify((await composeReport(calculation)).opening)).toMatch(/Not fully computed: 6 errors.*furlongs/u);
});

test('a node that does not apply is named, and has no step', async () => {
  const calculation = calculate(
    input('a', 1),
    formula('b', '2*a', { when: 'a > 5', label: 'Rare' }),
    formula('c', 'a + 1'),
  );
  expect(Object.keys(await stepsOf(calculation))).toEqual(['c']);
  expect((await composeReport(calculation)).body.at(-1).content).toEqual(['Not needed with these inputs: Rare.']);
});

test.each([
  [{ id: 'sigma_max' }, tex`\sigma_{\text{max}}`],
  [{ id: 'd1' }, 'd_{1}'],
  [{ id: 'x', symbol: tex`[\tau]` }, tex`[\tau]`],
  [{ id: 'x', symbol: tex`\nosuch{` }, 'x'],
  [{ id: 'x', symbol: tex`\gdef\cdot{+}y` }, 'x'],
])('the symbol of %j is %s', (node, symbol) => {
  expect(symbolTex(node)).toBe(symbol);
});

test('a formula that does not parse is set as its text', () => {
  expect(formulaTex('a_1 +* {')).toBe(tex`\text{a\_1 +* \{}`);
});
