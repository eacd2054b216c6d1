import { type Cell, cellsNeededBy, isMapped, mappedOperands, type Operation, type Term } from '../formula/term.ts';
import { type CallStep, isBody, type PlannedBody, type Step, type TermStep } from '../plan/steps.ts';
import { type Fixed, specialised } from './specialise.ts';

/** Steps to one function. V8 stops optimising functions that are much larger. */
export const RUN_LENGTH = 50;

/** JavaScript source, and the routines and steps that it refers to by number. */
export interface Code {
  readonly source: string;
  readonly constants: readonly unknown[];
}

const literal = (value: number): string => (value < 0 ? `(${value})` : String(value + 0));
const join = (parts: readonly string[]): string => parts.join(', ');

/** Turns an infinity into NaN, and -0 into 0. It has no branch: with one here, V8 takes ten times as long to optimise a run. */
const finite = (value: string): string => `((t = ${value}) + (t - t))`;

/**
 * Writes steps as JavaScript over `v`, the numbers, and `o`, the lists. No text of a file gets here: only slots and numbers do.
 *
 * A failure travels as NaN and is explained later, by the interpreter. So nothing may swallow a NaN or an infinity:
 * operands of divisions and calls are tested for it, and so is every result. `a` notes that an absent value was read.
 */
export class Generator {
  readonly #constants = new Map<unknown, string>();
  readonly #functions: string[] = [];
  /** Terms that stand as a parameter, inside a function that is mapped over lists. */
  readonly #parameters = new Map<Term, string>();
  /** Slots whose value is also in a local constant of the function being written. */
  #locals = new Set<number>();
  #readsOptional = false;
  /** Optional slots that cannot be absent where the code being written reads them. Not testing those saves a search a quarter of its time. */
  readonly #present = new Set<number>();
  /** Guards that hold or fail, but are never false: those of a `require`. */
  readonly #demands = new Set<number>();
  readonly #observed: boolean;
  readonly #fixed: Fixed | undefined;

  /**
   * With `observed`, the code reports each step that it runs. With `fixed`, it is for very many runs on one memory:
   * what cannot change is worked out now, and small operations are written out, which is longer but spares a call.
   */
  constructor(observed: boolean, fixed?: Fixed) {
    this.#observed = observed;
    this.#fixed = fixed;
  }

  /** The code of a factory that returns the function of that name. */
  finish(entry: string): Code {
    const constants = [...this.#constants.values()].map((name, k) => `const ${name} = constants[${k}];`);
    const head =
      '"use strict"; const { v, o, d, w, put, each, whole, wake, store, fail, skip, stop, tick, round, observe } = runtime;';
    return {
      source: [head, ...constants, ...this.#functions, `return ${entry};`].join('\n'),
      constants: [...this.#constants.keys()],
    };
  }

  /** Declares a function, and gives its name. */
  declare(statements: readonly string[], parameters: readonly string[] = []): string {
    const name = `run${this.#functions.length}`;
    this.#functions.push(`const ${name} = (${join(parameters)}) => {\nlet t, a, l;\n${statements.join('\n')}\n};`);
    return name;
  }

  constant(value: unknown, name = 'k'): string {
    if (!this.#constants.has(value)) this.#constants.set(value, `${name}_${this.#constants.size}`);
    return this.#constants.get(value)!;
  }

  /** Statements that run the steps one after another, with no flags: the fused path. */
  sequence(steps: readonly Step[]): string[] {
    if (steps.length > RUN_LENGTH) {
      const runs = Array.from({ length: Math.ceil(steps.length / RUN_LENGTH) }, (_, k) =>
        steps.slice(k * RUN_LENGTH, (k + 1) * RUN_LENGTH),
      );
      return runs.map((run) => `${this.declare(this.sequence(run))}();`);
    }
    const outer = this.#locals;
    this.#locals = new Set();
    const statements = steps.map((given) => {
      if (given.form !== 'term') return this.step(given);
      const step = this.#fixed ? specialised(given, this.#fixed) : given;
      // V8 reads a typed array again each time that it is named, so each slot is read into a constant once.
      const loads = step.reads.filter((slot) => !this.#locals.has(slot));
      for (const slot of loads) this.#locals.add(slot);
      const statement = this.step(step);
      const kept = statement.startsWith('v[');
      if (kept) this.#locals.add(step.writes[0]);
      return `${loads.map((slot) => `const x${slot} = v[${slot}]; `).join('')}${kept ? `const x${step.writes[0]} = ` : ''}${statement}`;
    });
    this.#locals = outer;
    return statements;
  }

  step(step: Step): string {
    if (step.form === 'source') return '';
    const work = step.form === 'term' ? this.#termStep(step) : this.#callStep(step);
    this.#notePresence(step);
    const observed = this.#observed ? `observe(${this.constant(step)}); ${work}` : work;
    if (!step.guard) return observed;
    const { slot } = step.guard;
    const otherwise =
      step.form === 'term'
        ? `v[${step.writes[0]}] = v[${slot}] === v[${slot}] ? Infinity : NaN`
        : `skip(${this.constant(step)})`;
    return `if (v[${slot}] === 1) { ${observed} } else ${otherwise};`;
  }

  #mayBeAbsent({ slot, optional }: Cell): boolean {
    return optional && !this.#present.has(slot);
  }

  /** Called after the step's code is written, so that what is present in its body is known. */
  #notePresence(step: TermStep | CallStep): void {
    const runs = !step.guard || this.#demands.has(step.guard.slot);
    if (step.form === 'term') {
      if (!runs || cellsNeededBy(step.term).some((cell) => this.#mayBeAbsent(cell))) return;
      this.#present.add(step.writes[0]);
      if (step.term.form === 'apply' && step.term.operation.code === 'requirement') this.#demands.add(step.writes[0]);
      return;
    }
    const needed = step.args.flatMap((arg) => (isBody(arg) ? arg.results : [arg]));
    const present = runs && !needed.some((cell) => this.#mayBeAbsent(cell));
    // What held inside a body holds after it only if the procedure has run, and has left the body at its result.
    if (!present || !step.body?.settles) {
      for (const slot of step.writes) {
        this.#present.delete(slot);
        this.#demands.delete(slot);
      }
    }
    if (present) for (const { slot } of step.cells) this.#present.add(slot);
  }

  #termStep({ term, writes: [slot] }: TermStep): string {
    this.#readsOptional = false;
    const value = this.#term(term);
    const [reset, missing] = this.#readsOptional ? ['a = 0, ', 'a ? Infinity : NaN'] : ['', 'NaN'];
    if (term.type.rank > 0) return `put(${slot}, typeof (${reset}t = ${value}) === "object" ? t : ${missing});`;
    if (!this.#readsOptional) return `v[${slot}] = ${finite(value)};`;
    return `v[${slot}] = (${reset}t = ${value}) - t === 0 ? t + 0 : ${missing};`;
  }

  #callStep(step: CallStep): string {
    const self = this.constant(step);
    const args = step.args.map((arg) =>
      isBody(arg) ? this.#body(step.body!, self) : `${arg.type.rank > 0 ? 'o' : 'v'}[${arg.slot}]`,
    );
    const call = `${this.constant(step.run, 'routine')}(${join(args)})`;
    const stored = this.#stored(step, call);
    const resets = step.body?.watches.map(({ raised }) => `v[${raised.slot}] = 0; `).join('') ?? '';
    const budget = step.body && !step.owner ? 'v[0] = v[1] = 0; ' : '';
    const sound =
      step.args.flatMap((arg) => (isBody(arg) ? [] : [`(v[${arg.slot}] - v[${arg.slot}])`])).join(' + ') || '0';
    return `if (${sound} === 0) try { ${budget}${resets}${stored} } catch (error) { fail(${self}, error); } else skip(${self});`;
  }

  /** Finite numbers go straight to their slots. Lists, and whatever needs converting or refusing, go through `store`. */
  #stored(step: CallStep, call: string): string {
    const { cells } = step;
    const checked = `store(${this.constant(step)}, t);`;
    if (cells.length === 0 || cells.some(({ type }) => type.rank > 0)) return `t = ${call}; ${checked}`;
    const results = cells.map((_, k) => (cells.length === 1 ? 't' : `t[${k}]`));
    const sound = results.map((result) => `typeof ${result} === "number" && ${result} - ${result} === 0`);
    const writes = cells.map(({ slot }, k) => `v[${slot}] = ${results[k]} + 0;`);
    return `t = ${call}; if (${sound.join(' && ')}) { ${writes.join(' ')} } else ${checked}`;
  }

  #body(body: PlannedBody, self: string): string {
    const parameters = body.variables.map((_, k) => `p${k}`);
    for (const { slot } of body.variables) this.#present.add(slot);
    const results = body.results.map(({ slot, type }) => {
      const otherwise = body.tolerant ? `t === t || strict === true ? stop(${slot}) : NaN` : `stop(${slot})`;
      return `(t = v[${slot}]) - t === 0 ? ${type.rank > 0 ? `o[${slot}]` : 't'} : ${otherwise}`;
    });
    return this.declare(
      [
        ...body.variables.map(({ slot, type }, k) =>
          type.rank > 0 ? `put(${slot}, [...p${k}]);` : `v[${slot}] = p${k} + (p${k} - p${k});`,
        ),
        `if ((v[0] += ${body.steps.length + 1}) > v[1]) tick(${self});`,
        ...this.sequence(body.steps),
        ...body.watches.map(({ flag, raised }) => `if (v[${flag.slot}] === 1) v[${raised.slot}] = 1;`),
        ...(this.#observed ? [`round(${self});`] : []),
        `return ${results.length === 1 ? results[0] : `[${join(results)}]`};`,
      ],
      body.tolerant ? [...parameters, 'strict'] : parameters,
    );
  }

  #read(cell: Cell): string {
    const { slot, type } = cell;
    const optional = this.#mayBeAbsent(cell);
    const number = this.#locals.has(slot) ? `x${slot}` : `v[${slot}]`;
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

  #mapping = false;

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
    const routine = this.constant(operation.run, operation.name);
    if (operation.whole) return `whole(${routine}, [${join(args.map((arg) => this.#term(arg)))}])`;
    const operands = args.map((arg) => (operation.lenient ? this.#term(arg) : this.#finite(arg)));
    // The left operand waits in `l`, so the right one must have no use for that.
    if (this.#fixed && operation.inlinePair && !operands[1].includes('(l = '))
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
