import { attempt } from '../../engine/errors.ts';
import type { Calculation, NodeView } from '../../index.ts';

/** What the editor shows of one node or port. Its value is in the unit that the user chose, if any. */
export interface Reading extends Omit<NodeView, 'node' | 'inside'> {
  /** The unit of the node itself, which an input's limits are in. */
  readonly ownUnit?: string;
  /** Why it cannot be shown in the chosen unit. */
  readonly unitRefusal?: string;
  readonly warnings?: readonly string[];
}

export function readingOf(
  calculation: Calculation,
  { node: _node, inside: _inside, ...view }: NodeView,
  chosen: string | undefined,
): Reading {
  const reading = Object.assign(view, { ownUnit: view.unit });
  if (chosen === undefined || view.unit === undefined) return reading;
  return attempt<Reading>(
    () => {
      const { value, unit, computed } = calculation.inspect(view.path, chosen);
      return { ...reading, value, unit, computed };
    },
    (error) => ({ ...reading, unitRefusal: error.message }),
  );
}

export const chosenUnit = (units: Readonly<Record<string, string>>, path: string): string | undefined =>
  Object.hasOwn(units, path) ? units[path] : undefined;
