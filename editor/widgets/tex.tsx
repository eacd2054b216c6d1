import { renderToString } from 'katex';
import { memo } from 'react';
import type { Size } from '../scene/scene.ts';

const MOST_KEPT = 5000;
const markup = new Map<string, string>();
const sizes = new Map<string, Size>();

/** KaTeX escapes all text, and without `trust` it makes no link, image or attribute of a formula's choosing. */
function markupOf(tex: string): string {
  if (markup.size > MOST_KEPT) markup.clear();
  if (!markup.has(tex))
    markup.set(tex, renderToString(tex, { output: 'html', strict: false, throwOnError: false, maxSize: 4 }));
  return markup.get(tex)!;
}

const displayed = (tex: string): string => `\\displaystyle ${tex}`;

export const Tex = memo(function Tex({ tex, display = false }: { tex: string; display?: boolean }) {
  const html = { __html: markupOf(display ? displayed(tex) : tex) };
  return <span className={display ? 'tex display' : 'tex'} aria-hidden dangerouslySetInnerHTML={html} />;
});

let ruler: HTMLElement | undefined;

/** The size of a displayed formula. */
export function measureTex(tex: string): Size {
  if (sizes.size > MOST_KEPT) sizes.clear();
  if (!sizes.has(tex)) {
    ruler ??= document.body.appendChild(
      Object.assign(document.createElement('span'), { className: 'tex display ruler' }),
    );
    ruler.innerHTML = markupOf(displayed(tex));
    sizes.set(tex, { width: ruler.offsetWidth + 1, height: ruler.offsetHeight });
    ruler.replaceChildren();
  }
  return sizes.get(tex)!;
}

/** A formula that is measured before its fonts have come gets a card of the wrong size. */
export async function loadTexFonts(): Promise<void> {
  const faces = ['1em KaTeX_Main', 'italic 1em KaTeX_Math', ...[1, 2, 3, 4].map((size) => `1em KaTeX_Size${size}`)];
  await Promise.allSettled(faces.map((face) => document.fonts.load(face)));
}
