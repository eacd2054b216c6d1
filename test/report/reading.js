import { composeReport } from '../../report/compose/report.ts';
import { phrases } from '../../report/phrases.ts';
import { calculate, formula } from '../support/graphs.js';
import { HasSymbols, readTex, sidesOf } from './read-tex.js';

/** One unit of the fourth figure, and the half unit by which the printed result is itself rounded. */
const rounding = (value) => 1.5 * 10 ** (Math.floor(Math.log10(Math.abs(value))) - 3);

const agrees = (read, value) =>
  typeof value === 'number' ? Math.abs(read - value) <= Math.max(rounding(value), 1e-12) : read === value;

/** Works out every line of numbers in the formula steps of a report, and tells which miss their node's value. */
export function readBack(calculation, report) {
  const lines = [];
  const [roundOff, unread] = [[], []];
  let steps = 0;
  for (const step of report.body.filter(({ type }) => type === 'step')) {
    const { node, value, unit, type } = calculation.inspect(step.node);
    const equation = step.blocks.find((block) => block.type === 'equation');
    if (node.kind !== 'formula' || !equation || value === null || type.rank > 0 || type.base === 'text') continue;
    const sides = sidesOf(equation.lines);
    if (sides.length < 4) continue;
    if (step.blocks.some(({ content }) => content?.[0] === phrases[report.language].roundOff)) {
      roundOff.push(value);
      continue;
    }
    steps++;
    for (const tex of sides.slice(2, -1)) {
      try {
        const text = readTex(tex);
        const shown =
          type.base === 'number' && !node.empirical ? { unit, difference: type.difference || undefined } : {};
        lines.push({ node: step.node, tex, text, value, shown });
      } catch (error) {
        if (!(error instanceof HasSymbols)) throw error;
        unread.push(`${error.message} in ${tex}`);
      }
    }
  }
  const again = calculate(
    ...lines.map(({ text, shown }, k) => JSON.parse(JSON.stringify(formula(`y${k}`, text, shown)))),
  );
  const read = lines.map((line, k) => ({ ...line, read: again.inspect(`y${k}`) }));
  return {
    steps,
    roundOff,
    unread,
    stepsRead: new Set(lines.map(({ node }) => node)).size,
    misses: read
      .filter((line) => !agrees(line.read.value, line.value))
      .map(({ node, tex, text, value, read: view }) => ({
        node,
        tex,
        text,
        value,
        read: view.fault?.message ?? view.value,
      })),
  };
}

const inWords = (line) => line.map((part) => part.strong ?? (part.tex === undefined ? part : `$${part.tex}$`)).join('');

function blockText(block) {
  if (block.type === 'equation') return block.lines.join('\n');
  if (block.type === 'table') return [block.head, ...block.rows].map((row) => row.map(inWords).join(' | ')).join('\n');
  return block.type === 'figure' ? block.caption : inWords(block.content);
}

/** Each step of a report as text, by its node. */
export async function stepsOf(calculation, options) {
  const { body } = await composeReport(calculation, options);
  const steps = body.filter(({ type }) => type === 'step');
  return Object.fromEntries(
    steps.map(({ node, lead, blocks }) => [node, [inWords(lead), ...blocks.map(blockText)].join('\n').trim()]),
  );
}
