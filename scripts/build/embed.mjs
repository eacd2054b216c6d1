import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const FONT = 'data:font/woff2;base64,';

/**
 * An esbuild plugin for the imports by which reports get KaTeX's fonts (`?inline`) and style sheet (`?raw`), as Vite spells them.
 * With `onDemand`, a CommonJS bundle reads them from the installation when it needs them, and so stays small.
 */
export const embed = ({ onDemand = false } = {}) => ({
  name: 'embed',
  setup(build) {
    build.onResolve({ filter: /^katex\/.*\?(inline|raw)$/ }, ({ path }) => ({ path, namespace: 'embed' }));
    build.onLoad({ filter: /./, namespace: 'embed' }, ({ path }) => {
      const [file, how] = path.split('?');
      const [prefix, encoding] = how === 'inline' ? [FONT, 'base64'] : ['', 'utf8'];
      const content = onDemand
        ? `require('node:fs').readFileSync(require('node:module').createRequire(import.meta.url).resolve('${file}'), '${encoding}')`
        : JSON.stringify(readFileSync(createRequire(import.meta.url).resolve(file), encoding));
      return { contents: `export default '${prefix}' + ${content};` };
    });
  },
});
