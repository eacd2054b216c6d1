// `npm start` computes the example; `npm start -- ARGS` runs the command with those arguments, from where npm was called.
if (process.argv.length === 2) process.argv.push('run', 'gas-bearing-design');
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/cli/main.js');
