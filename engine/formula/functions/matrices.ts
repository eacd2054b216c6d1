import { limits, TOO_LONG } from '../../limits.ts';
import { type Matrix, totalOfProducts, transposed, type Vector } from '../../numerics/vectors.ts';
import { times } from '../../units/dimension.ts';
import { numberType, type Raw } from '../../values/type.ts';
import { apply } from '../term.ts';
import { expectRank, type FormulaFunction, numbers, ranked, unequalLengths, whole } from './call.ts';

const dot = (a: Vector, b: Vector): number => (a.length === b.length ? totalOfProducts(a, b) : NaN);
const dotProduct = whole('dot', dot, unequalLengths);
const transpose = whole('transpose', transposed);
const misfit = (a: Matrix, b: readonly Raw[]): string => `multiplies ${a[0]?.length} columns by ${b.length} rows`;
const matrixTimesList = whole('matrixTimesList', (a: Matrix, b: Vector) => a.map((row) => dot(row, b)), misfit);
const matrixProduct = whole(
  'matrixProduct',
  (a: Matrix, b: Matrix) => {
    const columns = transposed(b);
    return a.length * columns.length > limits.listLength
      ? NaN
      : a.map((row) => columns.map((column) => dot(row, column)));
  },
  (a: Matrix, b: Matrix) => (a.length * b[0]?.length > limits.listLength ? TOO_LONG : misfit(a, b)),
);

export const matrixFunctions: readonly FormulaFunction[] = [
  {
    usage: 'dot(a, b)',
    summary: 'The sum of the products of two lists.',
    arity: [2, 2],
    check(call) {
      const [a, b] = ranked(call, 1, 1).map((arg) => arg.type);
      return apply(dotProduct, call.args, numberType(times(a.dimension, b.dimension)), call.span);
    },
  },
  {
    usage: 'transpose(A)',
    summary: 'A matrix with its rows and columns exchanged.',
    arity: [1, 1],
    check: (call) => apply(transpose, [expectRank(call, call.args[0], 2)], call.args[0].type, call.span),
  },
  {
    usage: 'matmul(A, B)',
    summary: 'A matrix times a matrix or a list.',
    arity: [2, 2],
    check(call) {
      const [a, b] = numbers(call);
      expectRank(call, a, 2);
      if (b.type.rank === 0) expectRank(call, b, 1);
      return apply(
        b.type.rank === 1 ? matrixTimesList : matrixProduct,
        call.args,
        numberType(times(a.type.dimension, b.type.dimension), b.type.rank),
        call.span,
      );
    },
  },
];
