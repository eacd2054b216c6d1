import type { Figure } from '../engine/define-node.ts';
import { inLanguage, type Language, type Text } from '../engine/document/fields.ts';
import { NomographError } from '../engine/errors.ts';
import { listed, quoted } from '../engine/wording.ts';
import type { PlotFigure } from '../nodes/plot.ts';
import { type Canvas, type Drawing, FONT_SIZE, themes } from './figures/canvas.ts';
import { drawPlot } from './figures/plot.ts';
import { drawPolar } from './figures/polar.ts';
import { drawSketch } from './figures/sketch.ts';
import { drawTornado, type TornadoFigure } from './figures/tornado.ts';
import { element, escaped } from './markup.ts';

export type { PlotFigure, TornadoFigure };

export interface FigureOptions {
  /** In pixels; 640 unless given. */
  readonly width?: number;
  /** 340 unless given, or for a sketch at most 560. A long legend adds to it, and a tornado takes what its rows need. */
  readonly height?: number;
  readonly language?: Language;
  readonly theme?: 'light' | 'dark';
  /** Gives each point a tooltip and the attributes `data-series` and `data-point`; a heat map's cell, `data-x` and `data-y`. */
  readonly interactive?: boolean;
}

const renderers = new Map<string, readonly [draw: (figure: never, canvas: Canvas) => Drawing, usualHeight: number]>([
  ['plot', [(figure: PlotFigure, canvas) => (figure.polar ? drawPolar : drawPlot)(figure, canvas), 340]],
  ['sketch', [drawSketch, 560]],
  ['tornado', [drawTornado, 340]],
]);

export const canDraw = ({ type }: Figure): boolean => renderers.has(type);

/** A figure as an SVG document. Its title is not drawn, but left for a caption. */
export function figureSvg(figure: Figure, options: FigureOptions = {}): string {
  const { width = 640, language = 'en', theme = 'light', interactive = false } = options;
  const [draw, usualHeight = 0] = renderers.get(figure.type) ?? [];
  const { height = usualHeight } = options;
  if (!draw) {
    const known = listed([...renderers.keys()], 'or');
    throw new NomographError('usage', `cannot draw a figure of the type ${quoted(figure.type)}, only a ${known}`);
  }
  const drawing = draw(figure as never, { width, height, language, theme: themes[theme], interactive });
  const size = { width, height: Math.ceil(drawing.height) };
  const title = inLanguage(figure.title as Text | undefined, language);
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...size,
      viewBox: `0 0 ${size.width} ${size.height}`,
      role: 'img',
      'font-family': 'Arial, Helvetica, sans-serif',
      'font-size': FONT_SIZE,
    },
    (title === undefined ? '' : element('title', {}, escaped(title))) + drawing.parts.join(''),
  );
}
