import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { generalEigen, reduced, symmetricEigen } from '../engine/numerics/eigen.ts';
import { cholesky } from '../engine/numerics/factorise.ts';
import { ROUND_OFF } from '../engine/numerics/round-off.ts';
import { type Matrix, transposed } from '../engine/numerics/vectors.ts';
import { over, PURE } from '../engine/units/dimension.ts';
import { showRaw } from '../engine/values/show.ts';
import { listOf, NUMBER, type Raw, typeWith, type ValueType, withRank } from '../engine/values/type.ts';
import { expectSquare, numbersOfRank } from './parts/expect.ts';
import { shownFields, typeInUnit } from './parts/shown.ts';

const MOST_ROWS = 200;

function expectSymmetric(matrix: Matrix, name: string, type: ValueType, hint: string): void {
  matrix.forEach((row, i) => {
    const j = row.findIndex((item, k) => {
      const beside = Math.sqrt(Math.abs(row[i] * matrix[k][k]));
      return Math.abs(item - matrix[k][i]) > ROUND_OFF * Math.max(Math.abs(item), beside);
    });
    if (j < 0) return;
    const entry = (r: number, c: number): string => `${showRaw(matrix[r][c], type, 10)} at [${r + 1}, ${c + 1}]`;
    throw new NomographError(
      'bad-value',
      `"${name}" is not symmetric: it has ${entry(i, j)} and ${entry(j, i)}.${hint}`,
    );
  });
}

export const eigen = defineNode({
  kind: 'eigen',
  title: 'Eigenvalues',
  summary:
    'The eigenvalues λ of K x = λ M x, as a rising list. With a stiffness and a mass matrix they are the squares of the natural circular frequencies.',
  fields: {
    matrix: field.formula('K: a square matrix, symmetric unless `general` is set.'),
    mass: field.optional(field.formula('M: a symmetric, positive definite matrix; the identity unless given.')),
    general: field.optional(
      field.flag(
        'Allows a K that is not symmetric. The value is then the list of real parts, and there are no vectors.',
      ),
    ),
    ...shownFields,
  },
  ports: {
    vectors: 'A row for each eigenvalue: its vector, scaled so that the largest item is 1.',
    imaginary: 'The imaginary parts, with `general`.',
  },
  example: { matrix: '[[2, -1], [-1, 2]]' },
  plan(node, context) {
    const matrix = numbersOfRank(context.formula('matrix'), 2, 'matrix');
    const mass = node.mass === undefined ? undefined : numbersOfRank(context.formula('mass'), 2, 'mass');
    const dimension = over(matrix.type.dimension, mass?.type.dimension ?? PURE);
    const type = typeInUnit(node, context, dimension, 'an eigenvalue');
    const values = listOf(mass || type.unit ? type : typeWith(type, { unit: matrix.type.unit }));

    function factorOf(m: Matrix, rows: number): Matrix {
      expectSquare(m, 'mass', MOST_ROWS);
      if (m.length !== rows)
        throw new NomographError('bad-value', `"matrix" has ${rows} rows, but "mass" has ${m.length}`);
      expectSymmetric(m, 'mass', mass!.type, '');
      const lower = cholesky(m);
      if (lower) return lower;
      const diagonal = showRaw(
        m.map((row, k) => row[k]),
        mass!.type,
      );
      throw new NomographError(
        'bad-value',
        `"mass" is not positive definite: some motion has no mass, or a negative one. Its diagonal is ${diagonal}.`,
      );
    }

    function run(k: Matrix, m?: Matrix): Raw {
      expectSquare(k, 'matrix', MOST_ROWS);
      const lower = m && factorOf(m, k.length);
      if (!node.general) {
        expectSymmetric(k, 'matrix', matrix.type, ' If that is meant, set "general".');
        const found = symmetricEigen(k, lower);
        return [found.values, found.vectors];
      }
      const pairs = generalEigen(lower ? reduced(k, lower) : k);
      if (!pairs) throw new NomographError('no-solution', `its ${k.length} eigenvalues do not converge`);
      return transposed(pairs);
    }

    const [value, other] = context.call(run, mass ? [matrix, mass] : [matrix], [
      values,
      node.general ? values : withRank(NUMBER, 2),
    ]);
    return { value, ports: new Map([[node.general ? 'imaginary' : 'vectors', other]]) };
  },
  report({ id, matrix, mass, general }, step) {
    if (mass === undefined)
      step.say({ en: 'The eigenvalues of {matrix=}:', ru: 'Собственные значения {matrix=}:' }, { matrix });
    else
      step.say(
        {
          en: 'The eigenvalues of {matrix=} with the masses {mass=}:',
          ru: 'Собственные значения {matrix=} с матрицей масс {mass=}:',
        },
        { matrix, mass },
      );
    step.results([id, `${id}.${general ? 'imaginary' : 'vectors'}`]);
  },
});
