import { type Lineage, lineageOf, linksOf, nodesById } from '../model/lineage.ts';
import { memoised } from '../model/memoised.ts';
import type { Bench } from '../model/workbench.ts';
import { partLinksOf } from './overview.ts';

/** How a card stands to the selection. `plain` is for when nothing is selected. */
export type Light = 'plain' | 'selected' | 'upstream' | 'downstream' | 'aside';

const lineageIn = memoised(({ level: { graph }, selection }: Bench): Lineage =>
  lineageOf(selection, nodesById(graph).has(selection[0]) ? linksOf(graph) : partLinksOf(graph)),
);

export function lightOf(bench: Bench, id: string): Light {
  if (bench.selection.length === 0) return 'plain';
  if (bench.selection.includes(id)) return 'selected';
  const { upstream, downstream } = lineageIn(bench);
  return upstream.has(id) ? 'upstream' : downstream.has(id) ? 'downstream' : 'aside';
}

/** A wire is lit if it leads towards the selection, or away from it. */
export function wireLight(from: Light, to: Light): Light {
  if (from === 'plain' || (from === 'selected' && to === 'selected')) return from;
  if (from === 'upstream' && (to === 'upstream' || to === 'selected')) return 'upstream';
  return to === 'downstream' && (from === 'downstream' || from === 'selected') ? 'downstream' : 'aside';
}
