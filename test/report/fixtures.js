import { check, formula, graphOf, input } from '../support/graphs.js';

export const shaft = {
  ...graphOf(
    input('P', '7.5 kW', { label: 'Power' }),
    input('n', '1450 rpm'),
    formula('T', 'P/n*rad', { unit: 'N m', label: 'Torque' }),
    formula('d', 'cbrt(16*T/(pi*25 MPa))', { unit: 'mm', source: 'eq. 4', output: true }),
    { id: 'curve', kind: 'plot', label: 'Growth', series: [{ x: '[1, 2, 3]', y: '[1, 2, 3]*d' }] },
    check('fits', 'd <= 30 mm', { label: 'It fits the hub' }),
  ),
  id: 'shaft',
  title: { en: 'A shaft', ru: 'Вал' },
};

/** Words that mean something in HTML, CSS, XML, Markdown or TeX. */
export const MARKUP = '</style></svg><b id=odd>&amp; *a* _b_ `c` [d](e) | $f$ \\g {h} %i #j\n# k';

/** A graph with those words wherever a graph can have words. */
export const wordy = {
  format: 1,
  id: MARKUP,
  title: MARKUP,
  description: MARKUP,
  source: MARKUP,
  trust: { level: 'no outside check', note: MARKUP },
  limits: [MARKUP],
  sections: [{ id: 's', title: MARKUP, note: MARKUP }],
  nodes: [
    input('choice', MARKUP, { type: 'text', label: MARKUP, symbol: MARKUP }),
    formula('same', `choice == "${MARKUP}"`, { section: 's', label: MARKUP, note: `${MARKUP}\u0007`, source: MARKUP }),
    formula('broken', MARKUP),
    {
      id: 'plot',
      kind: 'plot',
      label: MARKUP,
      x: { label: MARKUP },
      series: [{ label: MARKUP, x: '[1, 2]', y: '[1, 2]' }],
    },
    {
      id: 'sketch',
      kind: 'sketch',
      shapes: [{ circle: { x: 0, y: 0, diameter: '1 mm' } }],
      labels: [{ x: 0, y: 0, text: MARKUP }],
    },
  ],
};
