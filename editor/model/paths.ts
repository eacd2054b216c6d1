/** The dotted name of something inside the nodes of `path`. */
export const dotted = (path: readonly string[], name: string): string => [...path, name].join('.');

export const isWithin = (name: string, prefix: string): boolean => name === prefix || name.startsWith(`${prefix}.`);
