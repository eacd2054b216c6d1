#!/usr/bin/env node
// Starts the bundled command from the bytecode that the build kept, which spares a quarter of a short run.
// V8 refuses bytecode of another version or other flags, and then compiles the source as usual.
const { existsSync, readFileSync } = require('node:fs') as typeof import('node:fs');
const { join } = require('node:path') as typeof import('node:path');
const { pathToFileURL } = require('node:url') as typeof import('node:url');
const { Script } = require('node:vm') as typeof import('node:vm');

const name = process.argv[2] === 'run' ? 'run' : 'program';
const filename = join(__dirname, `${name}.js`);
const bytecode = join(__dirname, `${name}.bytecode`);
const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});
script.runInThisContext()(require, pathToFileURL(filename).href);

module.exports = { script, bytecode };
