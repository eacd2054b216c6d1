import { type Cell, isMapped, mappedOperands, type Operation, type Term } from '../formula/term.ts';
import type { TermStep } from '../plan/steps.ts';
import { join, type Script } from './code.ts';
import type { Presence } from './presence.ts';

const literal = (value: number): string => (value < 0 ? `(${value})` : String(value + 0));

/** Turns an infinity into NaN, and -0 into 0. It has no branch: with one here, V8 takes ten times as long to optimise a run. */
const finite = (value: string): string => `((t = ${value}) + (t - t))`;

/**
 * Writes formulas as JavaScript expressions.
 *
 * A failure travels as NaN and is explained later, by the interpreter. So nothing may swallow a NaN or an infinity:
 * operands of divisions and calls are tested for it, and so is every result. `a` notes that an absent value was read.
 */
export class TermWriter {
  /** Slots whose value is also in a local constant of the function being written. */
  locals = new Set<number>();
  /** Terms that stand as a parameter, inside a function that is mapped over lists. */
  readonly #parameters = new Map<Term, string>();
  #mapping = false;
  #readsOptional = false;
  readonly #script: Script;
  readonly #presence: Presence;
  readonly #inlinesPairs: boolean;

  /** With `inlinesPairs`, comparisons and powers are written out, which is longer but spares a call. */
  constructor(script: Script, presence: Presence, inlinesPairs: boolean) {
    this.#script = script;
    this.#presence = presence;
    this.#inlinesPairs = inlinesPairs;
  }

  /** The statement that computes a formula into its slot. */
  statement({ term, writes: [slot] }: TermStep): string {
    this.#readsOptional = false;
    const value = this.#term(term);
    const [reset, missing] = this.#readsOptional ? ['a = 0, ', 'a ? Infinity : NaN'] : ['', 'NaN'];
    if (term.type.rank > 0) return `put(${slot}, typeof (${reset}t = ${value}) === "object" ? t : ${missing});`;
    if (!this.#readsOptional) return `v[${slot}] = ${'args' in term ? finite(value) : value};`;
    return `v[${slot}] = (${reset}t = ${value}) - t === 0 ? t + 0 : ${missing};`;
  }

  #read(cell: Cell): string {
    const { slot, type } = cell;
    const optional = this.#presence.mayBeAbsent(cell);
    const number = this.locals.has(slot) ? `x${slot}` : `v[${slot}]`;
    const value = type.rank > 0 ? `(${number} === ${number} ? o[${slot}] : NaN)` : number;
    this.#readsOptional ||= optional;
    return optional ? `(${number} === Infinity ? (a = 1, NaN) : ${value})` : value;
  }

  /** A term whose value is finite or NaN, never infinite. */
  #finite(term: Term): string {
    const value = this.#term(term);
    const safe = term.type.rank > 0 && !isMapped(term) && !this.#parameters.has(term);
    return safe || term.type.base !== 'number' || !('args' in term) ? value : finite(value);
  }

  #term(term: Term): string {
    const parameter = this.#parameters.get(term);
    if (parameter) return parameter;
    if (isMapped(term) && !this.#mapping) return this.#mapped(term);
    switch (term.form) {
      case 'constant':
        return literal(term.value);
      case 'read':
        return this.#read(term.cell);
      case 'given':
        return `((t = v[${term.cell.slot}]) === Infinity ? 0 : t === t ? 1 : NaN)`;
      case 'list':
        return `whole(null, [${join(term.args.map((item) => this.#term(item)))}])`;
      case 'choose': {
        const [test, ifTrue, ifFalse] = term.args.map((arg) => this.#term(arg));
        return `((t = ${test}) === 1 ? ${ifTrue} : t === 0 ? ${ifFalse} : NaN)`;
      }
      case 'apply':
        return this.#apply(term.operation, term.args);
    }
  }

  #apply(operation: Operation, args: readonly Term[]): string {
    const { infix } = operation;
    if (infix)
      return `(${this.#term(args[0])} ${infix} ${infix === '/' ? this.#finite(args[1]) : this.#term(args[1])})`;
    if (operation.inline) return operation.inline(this.#term(args[0]));
    const routine = this.#script.constant(operation.run, operation.name);
    if (operation.whole) return `whole(${routine}, [${join(args.map((arg) => this.#term(arg)))}])`;
    const operands = args.map((arg) => (operation.lenient ? this.#term(arg) : this.#finite(arg)));
    // The left operand waits in `l`, so the right one must have no use for that.
    if (this.#inlinesPairs && operation.inlinePair && !operands[1].includes('(l = '))
      return `(l = ${operands[0]}, t = ${operands[1]}, ${operation.inlinePair('l', 't', `${routine}(l, t)`)})`;
    return `${routine}(${join(operands)})`;
  }

  /** All the arithmetic on a list becomes one function of its items, so that a condition still skips the branch not taken. */
  #mapped(term: Term): string {
    const operands = [...new Set(mappedOperands(term))];
    const values = operands.map((operand) => this.#term(operand));
    const names = operands.map((_, k) => `i${k}`);
    operands.forEach((operand, k) => this.#parameters.set(operand, names[k]));
    this.#mapping = true;
    const item = this.#term(term);
    this.#mapping = false;
    for (const operand of operands) this.#parameters.delete(operand);
    return `each((${join(names)}) => { let t, l; return ${item}; }, [${join(values)}], [${join(operands.map((operand) => String(operand.type.rank)))}])`;
  }
}
