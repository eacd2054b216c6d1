import { applyEdits } from '../../engine/document/edits.ts';
import { Loader } from '../../engine/plan/loader.ts';
import type { PlannedNode, Scope } from '../../engine/plan/planned.ts';
import { Planner } from '../../engine/plan/planner.ts';
import type { Edit } from '../../index.ts';
import { type Files, kinds, resolverOf, type Source } from '../files/source.ts';
import { memoised } from './memoised.ts';

const plannersOf = memoised((_files: Files) => new Map<string, Planner>());

function* everyNode(scope: Scope): Generator<PlannedNode> {
  for (const planned of scope.nodes) {
    yield planned;
    if (planned.inside) yield* everyNode(planned.inside);
  }
}

/**
 * The types and faults that a document would have after some edits, by dotted path. No value is computed, and only what
 * differs from the last call is planned again, so this is quick enough to ask while a wire is being dragged.
 */
export function plannedAfter({ document, location, files }: Source, edits: readonly Edit[]): Map<string, PlannedNode> {
  const planners = plannersOf(files);
  if (!planners.has(location)) planners.set(location, new Planner(kinds, new Loader(resolverOf(files))));
  const { scope } = planners.get(location)!.plan(applyEdits(document, edits, kinds).document, location);
  return new Map([...everyNode(scope)].map((planned) => [planned.path, planned]));
}
