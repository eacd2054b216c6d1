/** JavaScript source, and the routines and steps that it refers to by number. */
export interface Code {
  readonly source: string;
  readonly constants: readonly unknown[];
}

export const join = (parts: readonly string[]): string => parts.join(', ');

/** Collects the functions of one piece of generated code, and the constants that they name. */
export class Script {
  readonly #constants = new Map<unknown, string>();
  readonly #functions: string[] = [];

  constant(value: unknown, name = 'k'): string {
    if (!this.#constants.has(value)) this.#constants.set(value, `${name}_${this.#constants.size}`);
    return this.#constants.get(value)!;
  }

  /** Declares a function, and gives its name. */
  declare(statements: readonly string[], parameters: readonly string[] = []): string {
    const name = `run${this.#functions.length}`;
    // In brackets, V8 compiles it at once, and does not read it twice.
    this.#functions.push(
      `const ${name} = (function (${join(parameters)}) {\nlet t, a, l;\n${statements.join('\n')}\n});`,
    );
    return name;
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
}
