import { open } from '../../node.ts';

/** A built-in graph with these values set. */
export async function computed(id, inputs = {}) {
  const calculation = await open(id);
  calculation.set(inputs);
  return calculation;
}

export const messages = (calculation) => calculation.results().errors.map(({ message }) => message);
