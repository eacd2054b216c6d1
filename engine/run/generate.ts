import { type CallStep, isBody, type PlannedBody, type Step } from '../plan/steps.ts';
import { type Code, join, Script } from './code.ts';
import { TermWriter } from './generate-term.ts';
import { Presence } from './presence.ts';
import { type Fixed, specialised } from './specialise.ts';

/** Steps to one function. V8 stops optimising functions that are much larger. */
export const RUN_LENGTH = 50;

/** Writes steps as JavaScript over `v`, the numbers, and `o`, the lists. No text of a file gets here: only slots and numbers do. */
export class Generator {
  readonly script = new Script();
  readonly #presence = new Presence();
  readonly #terms: TermWriter;
  readonly #observed: boolean;
  readonly #fixed: Fixed | undefined;

  /**
   * With `observed`, the code reports each step that it runs. With `fixed`, it is for very many runs on one memory:
   * what cannot change is worked out now, and small operations are written out, which is longer but spares a call.
   */
  constructor(observed: boolean, fixed?: Fixed) {
    this.#observed = observed;
    this.#fixed = fixed;
    this.#terms = new TermWriter(this.script, this.#presence, fixed !== undefined);
  }

  /** The code of a function that runs these statements. */
  finish(statements: readonly string[]): Code {
    return this.script.finish(this.script.declare(statements));
  }

  /** Statements that run the steps one after another, with no flags: the fused path. */
  sequence(steps: readonly Step[]): string[] {
    if (steps.length > RUN_LENGTH) {
      const runs = Array.from({ length: Math.ceil(steps.length / RUN_LENGTH) }, (_, k) =>
        steps.slice(k * RUN_LENGTH, (k + 1) * RUN_LENGTH),
      );
      return runs.map((run) => `${this.script.declare(this.sequence(run))}();`);
    }
    const outer = this.#terms.locals;
    this.#terms.locals = new Set();
    const statements = steps.map((given) => {
      if (given.form !== 'term') return this.step(given);
      const step = this.#fixed ? specialised(given, this.#fixed) : given;
      // V8 reads a typed array again each time that it is named, so each slot is read into a constant once.
      const loads = step.reads.filter((slot) => !this.#terms.locals.has(slot));
      for (const slot of loads) this.#terms.locals.add(slot);
      const statement = this.step(step);
      const kept = statement.startsWith('v[');
      if (kept) this.#terms.locals.add(step.writes[0]);
      return `${loads.map((slot) => `const x${slot} = v[${slot}]; `).join('')}${kept ? `const x${step.writes[0]} = ` : ''}${statement}`;
    });
    this.#terms.locals = outer;
    return statements;
  }

  step(step: Step): string {
    if (step.form === 'source') return '';
    const work = step.form === 'term' ? this.#terms.statement(step) : this.#callStep(step);
    this.#presence.note(step);
    const observed = this.#observed ? `observe(${this.script.constant(step)}); ${work}` : work;
    if (!step.guard) return observed;
    const { slot } = step.guard;
    const otherwise =
      step.form === 'term'
        ? `v[${step.writes[0]}] = v[${slot}] === v[${slot}] ? Infinity : NaN`
        : `skip(${this.script.constant(step)})`;
    return `if (v[${slot}] === 1) { ${observed} } else ${otherwise};`;
  }

  #callStep(step: CallStep): string {
    const self = this.script.constant(step);
    const args = step.args.map((arg) =>
      isBody(arg) ? this.#body(step.body!, self) : `${arg.type.rank > 0 ? 'o' : 'v'}[${arg.slot}]`,
    );
    const call = `${this.script.constant(step.run, 'routine')}(${join(args)})`;
    const stored = this.#stored(step, call);
    const resets = step.body?.watches.map(({ raised }) => `v[${raised.slot}] = 0; `).join('') ?? '';
    const budget = step.body && !step.owner ? 'v[2] += v[0]; v[0] = v[1] = 0; ' : '';
    const work = step.run.work ? `v[2] += ${Number(step.run.work)}; ` : '';
    const sound =
      step.args.flatMap((arg) => (isBody(arg) ? [] : [`(v[${arg.slot}] - v[${arg.slot}])`])).join(' + ') || '0';
    return `if (${sound} === 0) try { ${budget}${work}${resets}${stored} } catch (error) { fail(${self}, error); } else skip(${self});`;
  }

  /** Finite numbers go straight to their slots. Lists, and whatever needs converting or refusing, go through `store`. */
  #stored(step: CallStep, call: string): string {
    const { cells } = step;
    const checked = `store(${this.script.constant(step)}, t);`;
    if (cells.length === 0 || cells.some(({ type }) => type.rank > 0)) return `t = ${call}; ${checked}`;
    const results = cells.map((_, k) => (cells.length === 1 ? 't' : `t[${k}]`));
    const sound = results.map((result) => `typeof ${result} === "number" && ${result} - ${result} === 0`);
    const writes = cells.map(({ slot }, k) => `v[${slot}] = ${results[k]} + 0;`);
    return `t = ${call}; if (${sound.join(' && ')}) { ${writes.join(' ')} } else ${checked}`;
  }

  #body(body: PlannedBody, self: string): string {
    const parameters = body.variables.map((_, k) => `p${k}`);
    this.#presence.enter(body);
    const results = body.results.map(({ slot, type }) => {
      const otherwise = body.tolerant ? `t === t || strict === true ? stop(${slot}) : NaN` : `stop(${slot})`;
      return `(t = v[${slot}]) - t === 0 ? ${type.rank > 0 ? `o[${slot}]` : 't'} : ${otherwise}`;
    });
    return this.script.declare(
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
}
