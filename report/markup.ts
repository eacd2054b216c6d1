/** Characters that XML cannot hold, and those that would reorder the text around them. */
// oxlint-disable-next-line no-control-regex
const UNPRINTABLE = /[\u0000-\u0008\v\f\u000E-\u001F\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF\p{Surrogate}]/gu;

export const printable = (text: string): string => text.replace(UNPRINTABLE, '\uFFFD');

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Text as it must stand in HTML or XML, also in an attribute. */
export const escaped = (text: string): string => printable(text).replace(/[&<>"]/gu, (sign) => ENTITIES[sign]);

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element. Its attributes are escaped here; its content is markup already. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value!)}"`)
    .join('');
  return content === undefined ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}
