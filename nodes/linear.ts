import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { linearSolver } from '../engine/numerics/linear.ts';
import { type Matrix, transposed, type Vector } from '../engine/numerics/vectors.ts';
import { over } from '../engine/units/dimension.ts';
import { formatNumber } from '../engine/units/format-number.ts';
import { NUMBER, type Raw, withRank } from '../engine/values/type.ts';
import { expectSquare, numbersOfRank } from './parts/expect.ts';
import { shownFields, typeInUnit } from './parts/shown.ts';

const MOST_ROWS = 500;
/** Beyond this, round-off leaves fewer than four figures. */
const WORST_CONDITION = 1e12;

export const linear = defineNode({
  kind: 'linear',
  title: 'Linear system',
  summary:
    'Solves A x = b for x. All the entries of a matrix have one dimension; for unknowns of different dimensions, use `system`.',
  fields: {
    matrix: field.formula('A: a square matrix, written as a list of rows.'),
    equals: field.formula('b: a list, or a matrix with a column for each load case.'),
    ...shownFields,
  },
  ports: { condition: 'About the factor by which the system magnifies a relative error in its data.' },
  example: { matrix: '[[2, 1], [1, 3]]', equals: '[3, 5]' },
  plan(node, context) {
    const matrix = numbersOfRank(context.formula('matrix'), 2, 'matrix');
    const right = context.formula('equals');
    const rank = Math.max(1, right.type.rank);
    numbersOfRank(right, rank, 'equals');
    const type = typeInUnit(node, context, over(right.type.dimension, matrix.type.dimension), 'the solution');

    function run(a: Matrix, b: Vector | Matrix): Raw[] {
      expectSquare(a, 'matrix', MOST_ROWS);
      if (b.length !== a.length)
        throw new NomographError('bad-value', `its matrix has ${a.length} rows, but "equals" has ${b.length}`);
      const solver = linearSolver(a);
      if (!solver || !(solver.condition <= WORST_CONDITION)) {
        const how = solver ? ` or nearly so (its condition number is ${formatNumber(solver.condition, 2)})` : '';
        throw new NomographError(
          'no-solution',
          `has no single solution: its matrix is singular${how}. An equation follows from the others or contradicts them; in a structure, a support may be missing.`,
        );
      }
      const x = rank === 1 ? solver.solve(b as Vector) : transposed(transposed(b as Matrix).map(solver.solve));
      return [x, solver.condition];
    }

    const [value, condition] = context.call(run, [matrix, right], [withRank(type, rank), NUMBER]);
    return { value, ports: new Map([['condition', condition]]) };
  },
  report({ id, matrix, equals }, step) {
    step.say(
      {
        en: 'Solve the linear system with the matrix {matrix=} and the right side {equals=}:',
        ru: 'Решаем линейную систему с матрицей {matrix=} и правой частью {equals=}:',
      },
      { matrix, equals },
    );
    step.results([id]);
    step.say(
      { en: 'Its condition number is {=condition}.', ru: 'Число обусловленности: {=condition}.' },
      { condition: `${id}.condition` },
    );
  },
});
