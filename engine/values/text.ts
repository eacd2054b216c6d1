// Texts travel as numbers, so that they fit the same slots as quantities and never appear in generated code.
const codes = new Map<string, number>();
const texts: string[] = [];

export function textCode(text: string): number {
  let code = codes.get(text);
  if (code === undefined) codes.set(text, (code = texts.push(text) - 1));
  return code;
}

export function textOf(code: number): string {
  return texts[code];
}
