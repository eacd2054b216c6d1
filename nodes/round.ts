import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { showRaw } from '../engine/values/show.ts';
import { BOOLEAN, describeType, listOf, typeWith } from '../engine/values/type.ts';
import { beyondWords, directions, endPassed, memberFor } from './parts/series.ts';

/** The series repeated in the decade of x and those on either side. */
function aroundDecade(sorted: readonly number[], x: number): number[] {
  if (!(x > 0 && sorted[0] > 0))
    throw new NomographError('out-of-range', 'a series that repeats by decades holds only values above zero');
  const decade = Math.floor(Math.log10(x / sorted[0]));
  const scaled = (member: number, power: number): number => (power < 0 ? member / 10 ** -power : member * 10 ** power);
  return [decade - 1, decade, decade + 1]
    .flatMap((power) => sorted.map((member) => scaled(member, power)))
    .toSorted((a, b) => a - b);
}

const ROUNDING_WORDS = {
  up: { en: 'Rounded up in the series {series}:', ru: 'Округляем вверх по ряду {series}:' },
  down: { en: 'Rounded down in the series {series}:', ru: 'Округляем вниз по ряду {series}:' },
  nearest: { en: 'Rounded to the nearest of the series {series}:', ru: 'Округляем до ближайшего из ряда {series}:' },
};

export const round = defineNode({
  kind: 'round',
  title: 'Standard size',
  summary:
    'Rounds a value to a member of a series. Round-off is forgiven, and a value midway goes to the larger member.',
  fields: {
    expr: field.formula('The value to round.'),
    series: field.formula("The series, as a list: a table's column, or `[10 mm, 12 mm, 16 mm]`."),
    direction: field.choice(directions, 'To the member at or above the value, at or below it, or nearest to it.'),
    decades: field.optional(field.flag('The series repeats in every decade, as preferred numbers do.')),
    beyond: field.optional(
      field.choice(
        ['error', 'hold'],
        'Past an end of the series: an error (the default), or the end value with a warning.',
      ),
    ),
    unit: field.optional(field.unit('The unit that it is shown in.')),
  },
  ports: { exact: 'The value before rounding.', held: 'Whether the end value was taken for one beyond it.' },
  symbols: { exact: '\\tilde{#}' },
  example: { expr: '11.3 mm', series: '[10 mm, 12 mm, 16 mm]', direction: 'up' },
  plan({ direction, decades, beyond, unit }, context) {
    const exact = context.formula('expr', { unit });
    if (exact.type.base !== 'number' || exact.type.rank > 0) {
      throw new NomographError('type-mismatch', `rounds one number, not ${describeType(exact.type)}`, {
        field: 'expr',
      });
    }
    const series = context.formula('series', { type: listOf(exact.type) });
    const type = typeWith(exact.type, { unit: exact.type.unit ?? series.type.unit });
    const words = (sorted: readonly number[], x: number): string =>
      beyondWords(sorted, x, 'the series', (value) => showRaw(value, type));

    let given: readonly number[] | undefined;
    let inOrder: readonly number[] = [];
    function membersFor(members: readonly number[], x: number): readonly number[] {
      if (members.length === 0) throw new NomographError('out-of-range', 'the series is empty');
      if (members !== given) [given, inOrder] = [members, members.toSorted((a, b) => a - b)];
      return decades ? aroundDecade(inOrder, x) : inOrder;
    }
    function rounded(x: number, members: readonly number[]): number {
      const sorted = membersFor(members, x);
      if (beyond !== 'hold' && endPassed(sorted, x, direction))
        throw new NomographError('out-of-range', words(sorted, x));
      return sorted[memberFor(sorted, x, direction)];
    }

    const ports = new Map([['exact', exact]]);
    if (beyond !== 'hold') return { value: context.call(rounded, [exact, series], [type])[0], ports };
    function holding(x: number, members: readonly number[]): number[] {
      const sorted = membersFor(members, x);
      return [sorted[memberFor(sorted, x, direction)], Math.abs(endPassed(sorted, x, direction))];
    }
    const [value, held] = context.call(holding, [exact, series], [type, BOOLEAN]);
    context.notice({
      code: 'fallback',
      flag: held,
      summary: 'the end of the series was taken for a value beyond it',
      detail: (read) =>
        `${words(membersFor(read(series) as number[], read(exact) as number), read(exact) as number)}; that end is taken`,
    });
    return { value, ports: ports.set('held', held) };
  },
  report({ id, expr, series, direction, decades }, step) {
    step.equation(`${id}.exact`, expr);
    const { en, ru } = ROUNDING_WORDS[direction];
    const isColumn = String(series).includes('.') && step.inspect(String(series)) !== undefined;
    const place = (words: string, table: string, repeated: string): string =>
      words.replace('{series}', (isColumn ? table : '{series}') + (decades ? repeated : ''));
    step.say(
      {
        en: place(en, 'of table {@series}', ', repeated in every decade'),
        ru: place(ru, 'из таблицы {@series}', ', повторённому в каждой декаде'),
      },
      { series },
    );
    step.results([id]);
  },
});
