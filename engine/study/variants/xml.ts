/** A tag, with the text that follows it. Its name has no namespace prefix, and that of a closing tag starts with a slash. */
export interface Tag {
  readonly name: string;
  readonly attributes: string;
  /** It closes itself. */
  readonly isEmpty: boolean;
  readonly text: string;
}

const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)(?=[\s/>])([^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*)>([^<]*)/gu;
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/gu, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Without comments, and with each CDATA section as plain text. */
const simplified = (xml: string): string =>
  xml.replace(/<!--.*?(?:-->|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)/gsu, (_, data: string = '') =>
    data.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  );

/** The tags of a workbook's part, one at a time. No tree is built, and no entity of the file's own is expanded. */
export function* tagsIn(xml: string): Generator<Tag> {
  for (const [, slash, name, attributes, text] of (xml.includes('<!') ? simplified(xml) : xml).matchAll(TAG)) {
    const isEmpty = attributes.endsWith('/');
    yield { name: slash + name, attributes, isEmpty, text: isEmpty ? '' : unescaped(text) };
  }
}

/** Gives a function that reads that attribute of a tag. */
export function attribute(name: string): (tag: Tag) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`, 'u');
  return ({ attributes }) => {
    const found = pattern.exec(attributes);
    return found ? unescaped(found[1] ?? found[2]) : undefined;
  };
}
