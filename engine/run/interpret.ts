import { NomographError, type Span } from '../errors.ts';
import { type Cell, isMapped, mappedOperands, type Term } from '../formula/term.ts';
import { TOO_LONG } from '../limits.ts';
import type { TermStep } from '../plan/steps.ts';
import { isSound } from '../values/lists.ts';
import { showRaw } from '../values/show.ts';
import type { Raw } from '../values/type.ts';
import { listed, shortened } from '../wording.ts';
import type { Failure, Memory } from './memory.ts';

/** A condition of a formula, and which way it went. */
export interface Branch extends Span {
  readonly taken: boolean;
}

class Halt extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super();
    this.failure = failure;
  }
}

/**
 * Walks a formula slowly, to say why it failed and which branches it took. Generated code gives the values and knows neither.
 */
export function interpret(step: TermStep, memory: Memory): { value?: Raw; failure?: Failure; branches: Branch[] } {
  const branches: Branch[] = [];
  /** While a list is mapped: each operand's present item. */
  const items = new Map<Term, Raw>();
  const position: number[] = [];
  const textOf = ({ start, end }: Span): string => step.place.formula?.slice(start, end) ?? '';

  function valuesIn(term: Term, found = new Map<string, string>()): Map<string, string> {
    const raw = term.form === 'read' ? (items.get(term) ?? memory.read(term.cell)) : undefined;
    if (term.form === 'read' && raw !== undefined)
      found.set(textOf(term.span).replace(/[()\s]/gu, ''), showRaw(raw, term.cell.type));
    if ('args' in term) for (const arg of term.args) valuesIn(arg, found);
    return found;
  }

  function halt(term: Term, why: string, code?: NomographError['code']): never {
    const values = [...valuesIn(term)].map(([name, value]) => `${name} = ${value}`);
    const seen =
      (position.length > 0 ? ` at item ${position.join(', ')}` : '') +
      (values.length > 0 ? `, with ${listed(values, 'and', 8)}` : '');
    const reason = code
      ? `${why.replace(/\.$/u, '')} (${shortened(textOf(term.span))} is false${seen})`
      : `${shortened(textOf(term.span))} ${why}${seen}`;
    throw new Halt(
      new NomographError(code ?? (why === TOO_LONG ? 'limit' : 'not-finite'), reason, {
        ...step.place,
        span: { start: term.span.start, end: term.span.end },
      }),
    );
  }

  function read(cell: Cell): Raw {
    const raw = memory.read(cell);
    if (raw === undefined) throw new Halt({ blockedBy: cell.slot });
    return raw;
  }

  function mapOver(term: Term, operands: readonly Term[], values: readonly Raw[]): Raw {
    const lengths = [...new Set(values.flatMap((value) => (typeof value === 'number' ? [] : [value.length])))];
    if (lengths.length > 1) halt(term, `pairs lists of ${listed(lengths.map(String), 'and')} items`);
    if (lengths.length === 0) {
      operands.forEach((operand, k) => items.set(operand, values[k]));
      const result = single(term);
      for (const operand of operands) items.delete(operand);
      return result;
    }
    return Array.from({ length: lengths[0] }, (_, at) => {
      position.push(at + 1);
      const result = mapOver(
        term,
        operands,
        values.map((value) => (typeof value === 'number' ? value : value[at])),
      );
      position.pop();
      return result;
    });
  }

  function evaluate(term: Term): Raw {
    if (items.has(term)) return items.get(term)!;
    if (!isMapped(term) || items.size > 0) return single(term);
    const operands = [...new Set(mappedOperands(term))];
    return mapOver(term, operands, operands.map(evaluate));
  }

  function single(term: Term): Raw {
    switch (term.form) {
      case 'constant':
        return term.value;
      case 'read':
        return read(term.cell);
      case 'given':
        return memory.numbers[term.cell.slot] === Infinity ? 0 : read(term.cell) === undefined ? 0 : 1;
      case 'list': {
        const values = term.args.map(evaluate);
        return isSound(values) ? values : halt(term, 'has rows of different lengths');
      }
      case 'choose': {
        const taken = evaluate(term.args[0]) === 1;
        if (!term.logic && position.length === 0) branches.push({ start: term.span.start, end: term.span.end, taken });
        return evaluate(term.args[taken ? 1 : 2]);
      }
      case 'apply': {
        const { run, why, code } = term.operation;
        const args = term.args.map(evaluate) as never[];
        const result = run(...args);
        return isSound(result) ? result : halt(term, why?.(...args) ?? 'gives a number too large to hold', code);
      }
    }
  }

  try {
    if (step.guard && read(step.guard) === 0) return { branches };
    return { value: evaluate(step.term), branches };
  } catch (error) {
    if (error instanceof Halt) return { failure: error.failure, branches };
    throw error;
  }
}
