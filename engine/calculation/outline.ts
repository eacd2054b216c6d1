import type { Text } from '../document/fields.ts';
import type { GraphDocument, GraphNode } from '../document/schema.ts';
import { isInputNode } from '../document/validate.ts';
import type { PlannedNode } from '../plan/planned.ts';
import { Calculation } from './calculation.ts';
import type { NodeView } from './inspect.ts';
import { type CheckResult, visibleNodes } from './results.ts';

export interface Section<Item> {
  /** Empty for the nodes that are in no section. */
  readonly id: string;
  readonly title?: Text;
  readonly note?: Text;
  readonly items: readonly Item[];
}

/** Sorts nodes into their sections: first those in none, then the declared ones in order, then any others as they come. */
export function bySection<Item extends { readonly node: GraphNode }>(
  graph: GraphDocument,
  items: readonly Item[],
): Section<Item>[] {
  const sections = new Map<string, Section<Item> & { items: Item[] }>([['', { id: '', items: [] }]]);
  for (const section of graph.sections ?? []) sections.set(section.id, { ...section, items: [] });
  for (const item of items) {
    const { section: id = '' } = item.node;
    if (!sections.has(id)) sections.set(id, { id, title: id, items: [] });
    sections.get(id)!.items.push(item);
  }
  return [...sections.values()].filter((section) => section.items.length > 0);
}

/** What a user wants of a graph at a glance. */
export interface Outline {
  readonly inputs: readonly NodeView[];
  /** The nodes marked as outputs, or all computed ones if none is marked; and whatever is pinned. */
  readonly outputs: readonly NodeView[];
  /** Every check that counts, at any depth, also one that is absent with the present inputs. */
  readonly checks: readonly Pick<CheckResult, 'id' | 'warning'>[];
}

export function outlineOf(calculation: Calculation, everything = false): Outline {
  const { scope } = Calculation.workings(calculation, []).plan;
  const { nodes } = scope;
  const isInput = ({ node }: PlannedNode): boolean => isInputNode(node, calculation.kinds);
  const marked = !everything && nodes.some(({ node }) => node.output);
  const checks = visibleNodes(scope).flatMap(([{ path, check }, counts]) =>
    check && counts ? [{ id: path, warning: check.warning || undefined }] : [],
  );
  const ids = new Set(checks.map(({ id }) => id));
  const viewsOf = (some: readonly PlannedNode[]): NodeView[] => some.map(({ path }) => calculation.inspect(path));
  const isShown = ({ node, pins }: PlannedNode): boolean =>
    Boolean(!marked || node.output || pins?.has('') || node.pins);
  // An absent check is in no list of results, so a listing of everything shows it here.
  const isCheck = ({ path, check }: NodeView): boolean => (everything ? check !== undefined : ids.has(path));
  return {
    checks,
    inputs: viewsOf(nodes.filter(isInput)),
    outputs: viewsOf(nodes.filter((each) => !isInput(each) && isShown(each))).filter((view) => !isCheck(view)),
  };
}
