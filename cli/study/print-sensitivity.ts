import type { Effect, Sensitivity } from '../../engine/study/search/sensitivity.ts';
import { formatNumber } from '../../engine/units/format-number.ts';
import { formatValue } from '../../engine/values/show.ts';
import { listed } from '../../engine/wording.ts';
import { columns, wrapped } from '../print/layout.ts';
import { styled } from '../print/terminal.ts';

const HALF = 14;

const signed = (value: number, unit = ''): string => (value > 0 ? '+' : '') + formatValue(value, unit);

/** The effect of a rise by a hundredth, also where the result is zero and so has no per cent. */
const swingOf = ({ elasticity, derivative, value }: Effect): number => elasticity ?? derivative.value * value;

function bar(share: number): string {
  const blocks = '█'.repeat(Math.round(HALF * Math.abs(share)));
  return `${(share < 0 ? blocks : '').padStart(HALF)}│${(share > 0 ? blocks : '').padEnd(HALF)}`;
}

/** A table with a tornado plot in it: a bar to the right for an input that raises the result. */
export function sensitivityLines(id: string, { value, unit, inputs, held }: Sensitivity): string[] {
  const moving = inputs.filter(({ derivative }) => derivative.value !== 0);
  const idle = inputs.filter((effect) => !moving.includes(effect)).map((effect) => effect.id);
  const longest = Math.max(...moving.map((effect) => Math.abs(swingOf(effect)))) || 1;
  const rows = moving.map((effect) => [
    effect.id,
    formatValue(effect.value, effect.unit, 6),
    signed(effect.derivative.value, effect.derivative.unit),
    effect.elasticity === null ? '' : (effect.elasticity > 0 ? '+' : '') + formatNumber(effect.elasticity, 3),
    bar(swingOf(effect) / longest),
    effect.side ? `only ${effect.side}` : '',
  ]);
  const header = ['input', 'value', 'derivative', '% per %', `${'lowers'.padStart(HALF - 1)} │ raises`, ''];
  const notes = [
    moving.some(({ side }) => side) &&
      '"Only above" or "below": the input stands at a step, a corner or a limit, and the derivative is that of one side.',
    idle.length > 0 && `No effect here: ${listed(idle, 'and', 60)}.`,
    held.length > 0 &&
      `Held as they are, being discrete, chosen or without a derivative here: ${listed(held, 'and', 60)}.`,
    inputs.length + held.length === 0 && 'It rests on no input.',
  ];
  return [
    '',
    styled('bold', `${id} = ${formatValue(value, unit, 6)}`),
    ...(rows.length > 0 ? columns([header.map((text) => styled('dim', text)), ...rows]) : []),
    ...notes.flatMap((note) => (note ? wrapped(note, '  ') : [])),
  ];
}
