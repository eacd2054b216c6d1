import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const commandPath = fileURLToPath(new URL('../../dist/cli/main.cjs', import.meta.url));

/** Runs the built `nomograph edit` on a free port, and gives the address that it prints. */
export async function startEditor(args, cwd) {
  const child = spawn(process.execPath, [commandPath, 'edit', '--no-open', '--port', '0', ...args], { cwd });
  let messages = '';
  child.stderr.on('data', (chunk) => (messages += chunk));
  const closed = once(child, 'close');
  const printed = await Promise.race([once(child.stdout, 'data'), closed.then(() => undefined)]);
  if (!printed) throw new Error(`the editor did not start: ${messages}`);
  return { url: String(printed[0]).trim(), stop: () => child.kill() && closed };
}
