import { NomographError } from '../engine/errors.ts';
import { didYouMean, quoted } from '../engine/wording.ts';
import { readArguments, type Status, usageError } from './command.ts';
import { commands } from './commands.ts';
import { packageVersion } from './files/package.ts';
import { commandHelp, generalHelp } from './help.ts';
import { errorLines } from './print/errors.ts';
import { print, printJson, tell } from './print/terminal.ts';

const isHelp = (word: string): boolean => word === '--help' || word === '-h';

async function dispatch([name, ...args]: string[]): Promise<Status> {
  if (name === 'help' && args.length > 0) return dispatch([args[0], '--help']);
  if (name === undefined || name === 'help' || isHelp(name)) {
    print(generalHelp());
    return 0;
  }
  if (name === '--version' || name === '-v') {
    print([packageVersion()]);
    return 0;
  }
  const entry =
    commands.get(name) ??
    usageError(
      `there is no command ${quoted(name)}.${didYouMean(name, commands.keys()) || ' See "nomograph --help".'}`,
    );
  const { command } = await entry.load();
  if (!args.some(isHelp)) return command.run(...readArguments(name, command, args));
  print(commandHelp(name, command));
  return 0;
}

function report(error: unknown): Status {
  const known =
    error instanceof NomographError
      ? error
      : new NomographError('node-failed', `an internal error, which is a fault of Nomograph: ${String(error)}`);
  if (process.argv.includes('--json'))
    printJson({ values: {}, checks: [], errors: [known], warnings: [], figures: [] });
  tell(errorLines(known.toJSON()));
  return 2;
}

void dispatch(process.argv.slice(2))
  .catch(report)
  .then((status) => (process.exitCode = status));
