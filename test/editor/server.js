import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { commandPath } from '../support/command.js';

/** Runs the built `nomograph edit` on a free port, and gives the address that it prints. */
export async function startEditor(args, cwd, command = commandPath) {
  const child = spawn(process.execPath, [command, 'edit', '--no-open', '--port', '0', ...args], { cwd });
  let messages = '';
  child.stderr.on('data', (chunk) => (messages += chunk));
  const closed = once(child, 'close');
  const printed = await Promise.race([once(child.stdout, 'data'), closed.then(() => undefined)]);
  if (!printed) throw new Error(`the editor did not start: ${messages}`);
  return { url: String(printed[0]).trim(), stop: () => child.kill() && closed };
}
