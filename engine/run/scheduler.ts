import { filled } from '../numerics/vectors.ts';
import type { Plan } from '../plan/planner.ts';
import type { Step } from '../plan/steps.ts';
import type { Raw } from '../values/type.ts';
import type { Code } from './code.ts';
import { writersOf } from './diagnose.ts';
import { Generator, RUN_LENGTH } from './generate.ts';
import { Machine, type RunOptions } from './machine.ts';
import { ABSENT, Memory } from './memory.ts';

/** More readers than this are woken by a loop, not by a statement each. */
const FEW_READERS = 12;

const runOf = (position: number): number => Math.floor(position / RUN_LENGTH);

interface Compiled extends Code {
  readonly run: () => void;
}

/**
 * The incremental path. Steps stand in topological order, in runs that are one function each. Every step has a dirty flag,
 * and every run a bit that says whether it holds a dirty step. A step whose value changes flags its readers.
 */
export class Scheduler {
  machine: Machine;
  /** A word each: with neighbouring flags in single bytes, some processors take three times as long over a run. */
  #dirty = new Int32Array(0);
  #waiting = new Int32Array(0);
  #pending = false;
  #all: ReadonlySet<Step> = new Set();
  #steps: readonly Step[] = [];
  /** By slot, the positions of the steps that read it. */
  #readers: (number[] | undefined)[] = [];
  #runs: ((() => void) | undefined)[] = [];
  #compiled: (Compiled | undefined)[] = [];

  constructor(options: RunOptions) {
    this.machine = new Machine(new Memory(0), [], options);
  }

  /** Brings every value up to date. */
  recompute(): void {
    if (!this.#pending) return;
    const waiting = this.#waiting;
    for (let word = 0; word < waiting.length; word++) {
      while (waiting[word] !== 0) {
        // Take the earliest run that waits. It can wake only later ones, so one pass is enough.
        const bit = waiting[word] & -waiting[word];
        const index = word * 32 + 31 - Math.clz32(bit);
        (this.#runs[index] ??= this.#compile(index))();
        waiting[word] &= ~bit;
      }
    }
    this.#pending = false;
  }

  /** Changes a given value, and flags its readers if it is new. */
  write(slot: number, value: Raw | null): void {
    const { memory } = this.machine;
    const before = memory.numbers[slot];
    memory.write(slot, value ?? ABSENT);
    if (memory.numbers[slot] !== before) this.#wake(this.#readers[slot] ?? []);
  }

  /** Takes up a new plan. Steps that the last one had too keep their values. */
  load(plan: Plan): void {
    const unfinished = new Set(this.#steps.filter((_, position) => this.#dirty[position] === 1));
    const isNew = (step: Step): boolean => !this.#all.has(step);
    if (plan.slots > this.machine.memory.numbers.length) this.#grow(Math.ceil(plan.slots * 1.25) + 64);
    this.machine.writers = writersOf(
      plan.steps,
      filled(plan.slots, () => undefined),
    );
    this.#steps = plan.steps.filter((step) => step.form !== 'source');
    this.#readers = filled(plan.slots, () => undefined);
    this.#steps.forEach((step, position) => {
      for (const slot of step.reads) (this.#readers[slot] ??= []).push(position);
    });
    this.#runs = Array.from({ length: runOf(this.#steps.length) + 1 });
    this.#dirty.fill(0);
    this.#waiting.fill(0);
    this.#wake(this.#steps.flatMap((step, position) => (isNew(step) || unfinished.has(step) ? [position] : [])));
    for (const step of plan.steps) {
      if (!isNew(step)) continue;
      // The slot may have served another value meanwhile, so a list left in it must not pass for current.
      for (const { slot, type } of step.cells) if (type.rank === 0) this.machine.memory.release(slot);
      if (step.form === 'source') this.write(step.writes[0], step.value);
    }
    this.#all = new Set(plan.steps);
  }

  readonly #wake = (positions: readonly number[]): void => {
    for (const position of positions) {
      const run = runOf(position);
      this.#dirty[position] = 1;
      this.#waiting[run >> 5] |= 1 << run;
    }
    this.#pending = true;
  };

  /** Compiled code is bound to its arrays, so none of it outlives them. */
  #grow(capacity: number): void {
    this.machine = new Machine(new Memory(capacity, this.machine.memory), [], this.machine.options);
    this.#dirty = new Int32Array(capacity);
    this.#waiting = new Int32Array((runOf(capacity) >> 5) + 1);
    this.#compiled = [];
  }

  /** Generates a run when it is first needed. If an edit left its code as it was, the function that V8 has optimised is kept. */
  #compile(index: number): () => void {
    const generator = new Generator(Boolean(this.machine.options.onEvaluate));
    const first = index * RUN_LENGTH;
    const statements = this.#steps.slice(first, first + RUN_LENGTH).map((step, k) => {
      let before = '';
      let after = '';
      step.writes.forEach((slot) => {
        const readers = this.#readers[slot];
        if (!readers) return;
        before += `const was${slot} = v[${slot}]; `;
        after += ` if (v[${slot}] !== was${slot}) { ${this.#flags(readers, index, generator)} }`;
      });
      return `if (d[${first + k}] !== 0) { ${before}${generator.step(step)} d[${first + k}] = 0;${after} }`;
    });
    const code = generator.finish(statements);
    const old = this.#compiled[index];
    if (old?.source === code.source && old.constants.every((constant, k) => constant === code.constants[k]))
      return old.run;
    const run = this.machine.link(code, { d: this.#dirty, w: this.#waiting, wake: this.#wake });
    this.#compiled[index] = { ...code, run };
    return run;
  }

  #flags(readers: readonly number[], from: number, generator: Generator): string {
    if (readers.length > FEW_READERS) return `wake(${generator.script.constant(readers)});`;
    let statements = '';
    let woken = from;
    // Readers stand in their order, so those of one run come together.
    readers.forEach((position) => {
      const run = runOf(position);
      statements += run === woken ? `d[${position}] = 1; ` : `d[${position}] = 1; w[${run >> 5}] |= ${1 << run}; `;
      woken = run;
    });
    return statements;
  }
}
