import { remembered } from '../../report/remembered.ts';
import type { Measure } from '../scene/node-scene.ts';
import { displayed, markupOf } from '../widgets/tex.tsx';

const TITLE_FONT = "600 12.5px 'Inter Variable'";

/** Measures what goes on a card. It waits for the fonts, since what is measured without them gets a card of the wrong size. */
export async function pageMeasure(): Promise<Measure> {
  const faces = ['1em KaTeX_Main', 'italic 1em KaTeX_Math', ...[1, 2, 3, 4].map((size) => `1em KaTeX_Size${size}`)];
  await Promise.allSettled([...faces, TITLE_FONT].map((face) => document.fonts.load(face, 'aя')));
  const ruler = document.body.appendChild(
    Object.assign(document.createElement('span'), { className: 'tex display ruler' }),
  );
  const pen = Object.assign(document.createElement('canvas').getContext('2d')!, { font: TITLE_FONT });
  return {
    title: (text) => pen.measureText(text).width,
    formula: remembered((tex) => {
      ruler.innerHTML = markupOf(displayed(tex));
      const size = { width: ruler.offsetWidth + 1, height: ruler.offsetHeight };
      ruler.replaceChildren();
      return size;
    }),
  };
}
