import { formatNumber } from '../../engine/units/format-number.ts';
import type { GraphDocument, GraphNode } from '../../index.ts';
import type { Reading } from '../compute/reading.ts';

/** A node that a form can offer. */
export interface Offer extends Reading {
  readonly node: GraphNode;
}

export interface Offers {
  /** The inputs that are single values. */
  readonly inputs: readonly Offer[];
  /** The computed numbers, the graph's outputs first. */
  readonly results: readonly Offer[];
  readonly checks: readonly Offer[];
}

export const isNumber = ({ type }: Offer): boolean => type?.base === 'number';
export const isContinuous = (offer: Offer): boolean => isNumber(offer) && !offer.type!.integer && !offer.input?.choices;

export function offersOf({ nodes }: GraphDocument, readings: ReadonlyMap<string, Reading>): Offers {
  const all = nodes.flatMap((node) => {
    const reading = readings.get(node.id);
    return reading?.type?.rank === 0 ? [{ ...reading, node }] : [];
  });
  const results = all.filter((offer) => !offer.input && isNumber(offer));
  const marked = results.filter(({ node }) => node.output);
  return {
    inputs: all.filter(({ input }) => input),
    // Where no output is marked, what a graph computes last is most likely what it is for.
    results: marked.length > 0 ? [...marked, ...results.filter(({ node }) => !node.output)] : results.toReversed(),
    checks: all.filter(({ check }) => check),
  };
}

export const quantityOf = (value: number, unit = '', figures = 3): string =>
  `${formatNumber(value, figures)} ${unit}`.trim();

/** A first range for an input: half its value to each side, within its advised range and its limits. */
export function suggestedRange(offer: Offer): string {
  const { value, unit, ownUnit = unit, input, type } = offer;
  if (!isNumber(offer) || input?.choices) return 'all';
  const middle = typeof value === 'number' ? value : 1;
  const reach = Math.abs(middle) / 2 || 1;
  // The limits are in the input's own unit, which the value may not be shown in.
  const { min, above, max, below, advised = [] } = (ownUnit === unit && input) || {};
  const low = Math.max(
    middle - reach,
    min ?? -Infinity,
    ((above ?? -Infinity) + middle) / 2,
    Math.min(advised[0] ?? -Infinity, middle),
  );
  const high = Math.min(
    middle + reach,
    max ?? Infinity,
    ((below ?? Infinity) + middle) / 2,
    Math.max(advised[1] ?? Infinity, middle),
  );
  return type!.integer
    ? `${Math.ceil(low)}..${Math.floor(high)}`
    : `${formatNumber(low, 2)}..${quantityOf(high, unit, 2)}`;
}

export function suggestedDistribution(offer: Offer): string {
  if (offer.type!.integer) return `uniform(${suggestedRange(offer).replace('..', ', ')})`;
  const mean = typeof offer.value === 'number' ? offer.value : 1;
  return `normal(${quantityOf(mean, offer.unit, 6)}, ${quantityOf(Math.abs(mean) / 20 || 0.1, offer.unit, 2)})`;
}
