import { readdirSync } from 'node:fs';
import { open } from '../dist/node.js';
import { figure, median, race, report, timed } from './measure.mjs';

const root = new URL('../graphs/', import.meta.url);
const idsIn = (subject) =>
  readdirSync(new URL(subject, root))
    .filter((name) => /(?<!\.cases)\.json$/u.test(name))
    .map((name) => name.slice(0, -'.json'.length));

const MACHINE_ELEMENTS = ['conveyor-reducer', 'gas-bearings', 'plain-bearings'];

function hasKind(calculation, kinds, within) {
  return calculation
    .inspectAll(within)
    .some(({ node, path, inside }) => kinds.includes(node.kind) || (inside && hasKind(calculation, kinds, path)));
}

/** Each continuous input at its default, and a millionth beside it; those whose limits or rules refuse that are left out. */
function nudgesOf(calculation) {
  const inputs = calculation
    .inspectAll()
    .filter(
      ({ input, type, value }) => input && !input.choices && !type.integer && typeof value === 'number' && value !== 0,
    );
  return inputs.flatMap(({ path, value, input }) => {
    const beside = value * (value === input.max ? 1 - 1e-6 : 1 + 1e-6);
    calculation.set({ [path]: beside });
    const sound = calculation.results().errors.length === 0;
    calculation.set({ [path]: value });
    return sound ? [{ path, value, beside }] : [];
  });
}

/** Milliseconds to bring every node up to date after a change of these inputs. Reading any value does that. */
function recomputeTime(calculation, nudges, warmUpMs) {
  let turn = 0;
  function change() {
    // No value comes twice, since a kind may remember its last answers.
    const share = (++turn * Math.SQRT2) % 1;
    calculation.set(
      Object.fromEntries(nudges.map(({ path, value, beside }) => [path, value + share * (beside - value)])),
    );
    calculation.get(nudges[0].path);
  }
  const once = timed(change);
  return once > 30
    ? median([once, timed(change), timed(change)])
    : race([change], { rounds: 5, roundMs: 30, warmUpMs })[0];
}

const slowest = new Map();
for (const subject of readdirSync(root)) {
  for (const id of idsIn(subject)) {
    const calculation = await open(id);
    const first = timed(() => calculation.results());
    const nudges = nudgesOf(calculation);
    const [group, atMost] =
      id === 'reducer-drive'
        ? ['reducer-drive', 1]
        : MACHINE_ELEMENTS.includes(subject)
          ? ['the other machine elements', 1000]
          : hasKind(calculation, ['minimise', 'ode'])
            ? ['other graphs with an optimiser or ODE', 2000]
            : ['other graphs with neither', 10];
    const time = nudges.length > 0 ? recomputeTime(calculation, nudges, id === 'reducer-drive' ? 3000 : 300) : first;
    report(`${id}, all inputs changed`, time, 'ms', { atMost }, `first computation ${figure(first)} ms`);
    if (time > (slowest.get(group)?.time ?? 0)) slowest.set(group, { id, time, atMost });
  }
}
for (const [group, { id, time, atMost }] of slowest) report(`the slowest of ${group}`, time, 'ms', { atMost }, id);
