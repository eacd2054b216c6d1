import { memo, useDeferredValue } from 'react';
import type { Figure as FigureData } from '../../index.ts';
import { canDraw, figureSvg } from '../../report/figure.ts';
import { useShell, useValues } from '../shell/context.ts';

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The renderer escapes every text that it is given. */
export const Drawing = memo(function Drawing({ figure, width, height }: Size & { figure: FigureData }) {
  const theme = useShell((shell) => shell.theme);
  const language = useShell((shell) => shell.language);
  if (!canDraw(figure)) return null;
  return (
    <div
      className="drawing"
      dangerouslySetInnerHTML={{ __html: figureSvg(figure, { width, height, theme, language }) }}
    />
  );
});

/** A node's figure. It is drawn after the numbers, which are wanted sooner. */
export const Figure = memo(function Figure({ path, ...size }: Size & { path: string }) {
  const figure = useDeferredValue(useValues(({ readings }) => readings.get(path)?.figure));
  return figure ? <Drawing figure={figure} {...size} /> : null;
});
