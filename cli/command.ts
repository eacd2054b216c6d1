import { parseArgs } from 'node:util';
import { NomographError } from '../engine/errors.ts';
import { didYouMean, listed, quoted } from '../engine/wording.ts';

export interface Flag {
  readonly summary: string;
  /** The name of its value in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly repeats?: true;
  readonly choices?: readonly string[];
}

export type Flags = Readonly<Record<string, Flag>>;

export type FlagValues<Some extends Flags> = {
  readonly [Name in keyof Some]: Some[Name] extends { repeats: true }
    ? readonly string[]
    : Some[Name] extends { choices: readonly (infer Choice)[] }
      ? Choice | undefined
      : Some[Name] extends { value: string }
        ? string | undefined
        : boolean;
};

/** 0: computed, and every check holds. 1: computed, and a check fails. 2: bad input, or a node in error. */
export type Status = 0 | 1 | 2;

export interface Command<Some extends Flags = Flags> {
  /** Its operands as the help shows them, and how many it takes. */
  readonly operands: readonly [usage: string, least: number, most: number];
  readonly flags: Some;
  readonly examples?: readonly string[];
  run(operands: readonly string[], flags: FlagValues<Some>): Status | Promise<Status>;
}

export function defineCommand<const Some extends Flags>(command: Command<Some>): Command {
  return command as unknown as Command;
}

export function usageError(reason: string): never {
  throw new NomographError('usage', reason);
}

/** Sorts the words after the subcommand into operands and flags, and refuses any that it does not take. */
export function readArguments(
  name: string,
  { flags, operands: [usage, least, most] }: Command,
  args: string[],
): Parameters<Command['run']> {
  const options = Object.fromEntries(
    Object.entries(flags).map(([key, flag]) => [
      key,
      { type: flag.value ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) } as const,
    ]),
  );
  // Node.js loads its parser on first use, which a short run notices.
  const { tokens, positionals } = args.some((word) => word.startsWith('-'))
    ? parseArgs({ args, options, strict: false, tokens: true })
    : { tokens: [], positionals: args };
  const values: Record<string, string[] | string | boolean | undefined> = {};
  for (const [key, flag] of Object.entries(flags)) values[key] = flag.repeats ? [] : flag.value ? undefined : false;
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value } = token;
    if (!Object.hasOwn(flags, token.name)) {
      usageError(
        `${name} has no option ${rawName}.${
          didYouMean(
            rawName,
            Object.keys(flags).map((key) => `--${key}`),
          ) || ` See "nomograph ${name} --help".`
        }`,
      );
    }
    const flag = flags[token.name];
    const before = values[token.name];
    if (flag.value ? value === undefined || (!token.inlineValue && value.startsWith('--')) : value !== undefined) {
      usageError(flag.value ? `${rawName} needs a value: ${rawName} ${flag.value}` : `${rawName} takes no value`);
    }
    if (flag.choices && !flag.choices.includes(value!))
      usageError(`${rawName} must be ${listed(flag.choices, 'or')}, not ${quoted(value!)}`);
    if (typeof before === 'string') usageError(`${rawName} is given twice`);
    values[token.name] = Array.isArray(before) ? [...before, value!] : (value ?? true);
  }
  if (positionals.length < least) usageError(`${name} needs ${usage}. See "nomograph ${name} --help".`);
  if (positionals.length > most) {
    usageError(
      `${name} does not expect ${quoted(positionals[most])}. A value with a space in it needs quotes, as in --set "P=11 kW".`,
    );
  }
  return [positionals, values as FlagValues<Flags>];
}
