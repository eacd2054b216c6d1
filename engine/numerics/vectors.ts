export type Vector = readonly number[];
/** A list of rows. */
export type Matrix = readonly Vector[];

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Neumaier's compensated sum: a long list loses no digits. */
export function total(items: Vector): number {
  let [sum, lost] = [0, 0];
  for (const item of items) {
    const next = sum + item;
    lost += Math.abs(sum) >= Math.abs(item) ? sum - next + item : item - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** A dot product by that sum: slower than `dot`, for lists of any length. */
export const totalOfProducts = (a: Vector, b: Vector): number => total(a.map((item, k) => item * b[k]));

export const norm = (a: Vector): number => Math.sqrt(dot(a, a));

/** The size of the largest item. */
export const largest = (a: Vector): number => a.reduce((most, item) => Math.max(most, Math.abs(item)), 0);

/** `a + factor*b` */
export const plus = (a: Vector, factor: number, b: Vector): number[] => a.map((item, k) => item + factor * b[k]);

export const clamp = (x: number, low: number, high: number): number => Math.min(high, Math.max(low, x));

/** As Array.from, which is many times slower. */
export function filled<Item>(length: number, item: (k: number) => Item): Item[] {
  const items: Item[] = [];
  for (let k = 0; k < length; k++) items.push(item(k));
  return items;
}

/** As `flat`, which is many times slower. */
export const joined = (parts: readonly (number | Vector)[]): number[] => ([] as number[]).concat(...parts);

export const diagonal = (size: number, value = 1): number[][] =>
  filled(size, (i) => filled(size, (j) => (i === j ? value : 0)));

export const transposed = (rows: Matrix): number[][] => rows[0]?.map((_, k) => rows.map((row) => row[k])) ?? [];
