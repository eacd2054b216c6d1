import type { Raw } from './type.ts';

// In running code a failed list is NaN in place of the array, so a list that exists holds finite numbers only.

/** Whether a value, or all of a list, is finite; a matrix must also have rows of one length. */
export function isSound(value: unknown): value is Raw {
  if (typeof value === 'number') return Number.isFinite(value);
  if (!Array.isArray(value)) return false;
  const width: number | undefined = value[0]?.length;
  for (const item of value) {
    if (typeof item === 'number' ? !Number.isFinite(item) : item?.length !== width || !isSound(item)) return false;
  }
  return true;
}

/** The numbers in a list or a matrix; none for a single value. */
export function itemCount(value: Raw): number {
  return typeof value === 'number' ? 0 : value.length * (typeof value[0] === 'object' ? value[0].length : 1);
}

export function sameList(a: Raw | undefined, b: Raw): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k] && !sameList(a[k], b[k])) return false;
  return true;
}

/** Applies `each` to the items of lists side by side. Single values among the operands stay the same for every item. */
export function mapItems(
  each: (...items: number[]) => number,
  operands: readonly Raw[],
  ranks: readonly number[],
): Raw {
  let length = -1;
  for (let k = 0; k < operands.length; k++) {
    const operand = operands[k];
    if (ranks[k] === 0) continue;
    if (typeof operand === 'number' || (length >= 0 && operand.length !== length)) return NaN;
    length = operand.length;
  }
  const innerRanks = ranks.includes(2) ? ranks.map((rank) => Math.max(0, rank - 1)) : undefined;
  const items = [...operands];
  const results: Raw[] = [];
  for (let at = 0; at < length; at++) {
    for (let k = 0; k < operands.length; k++) if (ranks[k] > 0) items[k] = (operands[k] as readonly Raw[])[at];
    const result = innerRanks
      ? mapItems(each, items, innerRanks)
      : (items.length === 1 ? each(items[0] as number) : each(...(items as number[]))) + 0;
    if (typeof result === 'number' && !Number.isFinite(result)) return NaN;
    results.push(result);
  }
  return results;
}
