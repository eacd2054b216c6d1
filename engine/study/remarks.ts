import { upstreamOf } from '../plan/steps.ts';
import { listed } from '../wording.ts';
import type { Model } from './model.ts';

/**
 * What many designs' results do not show by themselves: what is pinned, what is varied to no effect, and what `run` would say
 * of the graph whatever its inputs. `tellsIdle` is false where unused inputs are to be expected, as in a table of variants.
 */
export function remarksOn(model: Model, tellsIdle = true): string[] {
  const { steps, outputs, checks, variables, pins, workings } = model;
  const goals = [...outputs, ...checks.filter(({ warning }) => !warning)].map(({ slot }) => slot);
  const read = new Set(upstreamOf(steps, goals).flatMap(({ reads }) => reads));
  const isInput = (id: string): boolean => Boolean(workings.plan.scope.find(id)[0].input);
  const held = pins.filter(({ slot }) => read.has(slot) || goals.includes(slot)).map(({ id }) => id);
  const idle = [
    ...variables.filter(({ id, slot }) => !goals.includes(slot) && (tellsIdle || !isInput(id))),
    ...pins.filter(({ id }) => !held.includes(id)),
  ].filter(({ slot }) => !read.has(slot));
  const computed = new Set(steps.map(({ place }) => place.node));
  const standing = workings
    .warnings()
    .filter(({ code, node }) => code === 'partial-pin' || (code === 'doubtful-formula' && computed.has(node)));
  return [
    ...idle.map(({ id }) => `${isInput(id) ? id : `pinning ${id}`} has no effect on these results or on any check`),
    ...(held.length > 0
      ? [`${listed(held, 'and')} ${held.length > 1 ? 'are' : 'is'} pinned, and so the same in every design`]
      : []),
    ...standing.map(({ message }) => message),
  ];
}
