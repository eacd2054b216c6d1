import type { Command } from './command.ts';
import { commands } from './commands.ts';
import { columns } from './print/layout.ts';

export function generalHelp(): string[] {
  return [
    'Nomograph computes engineering design procedures from graphs of formulas with units.',
    '',
    'Usage: nomograph COMMAND [options]',
    '',
    ...columns([...commands].map(([name, { summary }]) => [name, summary])),
    '',
    ...columns([
      ['--help, -h', "This text; after a command, that command's options"],
      ['--version', 'The version'],
    ]),
    '',
    'GRAPH is the path of a graph file, or the id of a built-in graph.',
    'Exit status: 0 computed and every check holds; 1 a check fails; 2 bad input or a node in error.',
  ];
}

export function commandHelp(name: string, { operands: [usage], flags, examples = [] }: Command): string[] {
  const rows = Object.entries(flags).map(([key, { short, value, summary, repeats }]) => [
    `${short ? `-${short}, ` : ''}--${key}${value ? ` ${value}` : ''}`,
    summary + (repeats ? ' (may be repeated)' : ''),
  ]);
  return [
    `${commands.get(name)!.summary}.`,
    '',
    `Usage: nomograph ${[name, usage, rows.length > 0 && '[options]'].filter(Boolean).join(' ')}`,
    ...(rows.length > 0 ? ['', ...columns(rows)] : []),
    ...(examples.length > 0 ? ['', 'Examples:', ...examples.map((example) => `  nomograph ${name} ${example}`)] : []),
  ];
}
