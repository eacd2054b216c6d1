// TeX as Word's own equations (OMML, ECMA-376 part 1, section 22.1), by way of the MathML that KaTeX makes of it.
import { renderToString } from 'katex';
import { remembered } from '../remembered.ts';

interface Element {
  readonly name: string;
  readonly attributes: string;
  readonly children: Element[];
  /** Still escaped, as XML needs it. */
  text: string;
}

/** Reads KaTeX's output, which is regular enough to need no XML parser. */
function parsed(mathml: string): Element {
  const open: Element[] = [{ name: '', attributes: '', children: [], text: '' }];
  for (const [, closing, name, attributes, text] of mathml.matchAll(/<(\/?)(\w+)([^>]*)>|([^<]+)/gu)) {
    if (text) open.at(-1)!.text += text;
    else if (closing) open.pop();
    else {
      const child = { name, attributes, children: [], text: '' };
      open.at(-1)!.children.push(child);
      if (!attributes.endsWith('/')) open.push(child);
    }
  }
  return open[0];
}

const tag = (name: string, ...content: string[]): string => `<m:${name}>${content.join('')}</m:${name}>`;
const setting = (name: string, value: string | number): string => `<m:${name} m:val="${value}"/>`;

/** With `upright`, it is set as ordinary text: a word, a unit, or a sign that must not be taken for an operator. */
function run(text: string, upright = false): string {
  const font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>';
  return tag('r', upright ? tag('rPr', '<m:nor/>') : '', font, `<m:t xml:space="preserve">${text}</m:t>`);
}

const isFence = (element: Element | undefined): boolean => element?.attributes.includes('fence="true"') ?? false;
const isDigits = (element: Element | undefined): boolean => element?.name === 'mn';
const OPERATORS = /^(?:[-+−⋅×=≠≤≥⇒/]|&[lg]t;)$/u;
const isOperator = (element: Element | undefined): boolean => element?.name === 'mo' && OPERATORS.test(element.text);
/** Word has no use for the invisible "apply function" and its kin. */
const INVISIBLE = /[\u2061-\u2064]/gu;
/** LibreOffice wants an operand on each side of an operator, also where a line starts with one. */
const NOTHING = run('\u200B', true);

function sequence(children: readonly Element[]): string {
  const items = children.filter(({ name, children: inner }) => name !== 'mrow' || inner.length > 0);
  const written = items.map((child, k) => {
    const isDecimalComma = child.text === ',' && isDigits(items[k - 1]) && isDigits(items[k + 1]);
    return isDecimalComma ? run(',', true) : omml(child);
  });
  const isUnary = items.length > 1 && /^[−+]$/u.test(items[0].text);
  return (
    (isOperator(items[0]) && !isUnary ? NOTHING : '') + written.join('') + (isOperator(items.at(-1)) ? NOTHING : '')
  );
}

function row({ children }: Element): string {
  const [first, last] = [children[0], children.at(-1)];
  if (!isFence(first)) return sequence(children);
  const closed = children.length > 1 && isFence(last);
  const sign = (fence: Element): string => fence.text.replace('∣', '|');
  const fences = tag('dPr', setting('begChr', sign(first)), setting('endChr', closed ? sign(last!) : ''));
  return tag('d', fences, tag('e', sequence(children.slice(1, closed ? -1 : undefined))));
}

function table({ children: rows, attributes }: Element): string {
  const count = Math.max(...rows.map(({ children }) => children.length));
  const alignment = attributes.includes('columnalign="left') ? 'left' : 'center';
  const columns = tag('mcs', tag('mc', tag('mcPr', setting('count', count), setting('mcJc', alignment))));
  const cells = ({ children }: Element): string[] => children.map((cell) => tag('e', omml(cell)));
  return tag('m', tag('mPr', columns), ...rows.map((each) => tag('mr', ...cells(each))));
}

function over({ children: [base, mark], attributes }: Element): string {
  if (!attributes.includes('accent')) return tag('limUpp', tag('e', omml(base)), tag('lim', omml(mark)));
  const combining = { ˉ: '\u0305', '‾': '\u0305', '^': '\u0302', '~': '\u0303', '˙': '\u0307', '¨': '\u0308' };
  const sign = combining[mark.text as keyof typeof combining] ?? mark.text;
  if (sign === '\u0305') return tag('bar', tag('barPr', setting('pos', 'top')), tag('e', omml(base)));
  return tag('acc', tag('accPr', setting('chr', sign)), tag('e', omml(base)));
}

/** A sign that stands alone, as the plus of x⁺ does, is no operator. */
const operand = (element: Element): string => {
  const inner = element.name === 'mrow' && element.children.length === 1 ? element.children[0] : element;
  return isOperator(inner) ? run(inner.text, true) : omml(element) || NOTHING;
};

/** An element whose children each fill one slot of an OMML one. */
const slotted =
  (name: string, ...slots: string[]) =>
  ({ children }: Element): string =>
    tag(name, ...slots.map((slot, k) => tag(slot, operand(children[k]))));

const ELEMENTS: Readonly<Record<string, (element: Element) => string>> = {
  annotation: () => '',
  mi: ({ text, attributes }) => run(text, attributes.includes('"normal"') || !/^\p{L}$/u.test(text)),
  mn: ({ text }) => run(text, text.includes(',')),
  mo: ({ text, children }) =>
    children.length > 0 ? sequence(children) : run(text.replace(INVISIBLE, ''), !OPERATORS.test(text)),
  // A space between a number and its unit comes as two, which is too wide beside the word processor's own.
  mtext: ({ text }) => run(text.replace('\u2005\u200A', '\u2009'), true),
  mspace: ({ attributes }) => run(/width="[1-9]/u.test(attributes) ? '\u2003' : '\u2009', true),
  mrow: row,
  mfrac: slotted('f', 'num', 'den'),
  msub: slotted('sSub', 'e', 'sub'),
  msup: slotted('sSup', 'e', 'sup'),
  msubsup: slotted('sSubSup', 'e', 'sub', 'sup'),
  munder: slotted('limLow', 'e', 'lim'),
  munderover: slotted('sSubSup', 'e', 'sub', 'sup'),
  mover: over,
  msqrt: ({ children }) => tag('rad', tag('radPr', setting('degHide', 1)), tag('deg'), tag('e', sequence(children))),
  mroot: ({ children: [base, degree] }) => tag('rad', tag('deg', omml(degree)), tag('e', omml(base))),
  mtable: table,
};

function omml(element: Element): string {
  return Object.hasOwn(ELEMENTS, element.name) ? ELEMENTS[element.name](element) : sequence(element.children);
}

const mathml = (tex: string): Element =>
  parsed(renderToString(tex, { output: 'mathml', strict: false, throwOnError: false }));

/** Letters of one word come as separate runs, which LibreOffice would set apart. */
const JOINT = /(?<=<m:nor\/>(?:(?!<m:r>).)*)<\/m:t><\/m:r><m:r><m:rPr><m:nor\/>.*?<m:t [^>]*>/gu;

/** An `m:oMath` element. */
export const wordMath = remembered((tex) => tag('oMath', omml(mathml(tex)).replace(JOINT, '')));

export interface SymbolRun {
  readonly text: string;
  readonly italics: boolean;
  readonly subScript?: boolean;
  readonly superScript?: boolean;
}

/** A symbol as runs of ordinary text. Nothing if it has more to it than letters with indices. */
export function symbolRuns(tex: string): SymbolRun[] | undefined {
  const runs: SymbolRun[] = [];
  function add({ name, text, attributes, children }: Element, place: Partial<SymbolRun>): boolean {
    if (name === 'annotation') return true;
    if (text.includes('&') || /^m(?:frac|sqrt|root|over|under|table)/u.test(name)) return false;
    if (text)
      runs.push({
        ...place,
        text: text.replace(INVISIBLE, ''),
        italics: name === 'mi' && !attributes.includes('normal'),
      });
    const places =
      name === 'msup' ? [place, { superScript: true }] : [place, { subScript: true }, { superScript: true }];
    return children.every((child, k) => add(child, name.startsWith('msu') ? places[k] : place));
  }
  return add(mathml(tex), {}) ? runs : undefined;
}
