// `npm start` opens the editor on the flagship graph; `npm start -- ARGS` runs the command with those arguments.
// Either works in the folder that npm was called from.
const args = process.argv.slice(2);
const onlyEditorFlags = args.length === 0 || /^--(?:port|no-open)\b/u.test(args[0]);
if (onlyEditorFlags) process.argv.splice(2, 0, 'edit', 'reducer-drive');
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/cli/main.cjs');
