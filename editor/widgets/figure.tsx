import { memo, useDeferredValue, useEffect, useRef, useState } from 'react';
import type { Figure as FigureData } from '../../index.ts';
import { canDraw, figureSvg } from '../../report/figure.ts';
import type { Size } from '../scene/geometry.ts';
import { useShell, useValues } from '../shell/context.ts';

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

/** A node's figure. It is drawn after the numbers, which are wanted sooner, and only while it is in sight. */
export const Figure = memo(function Figure({ path, ...size }: Size & { path: string }) {
  const ref = useRef<HTMLDivElement>(null);
  /** While it is out of sight, the height that it leaves free. */
  const [gap, setGap] = useState<number | undefined>(size.height);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      const { isIntersecting, target } = entries.at(-1)!;
      setGap(isIntersecting ? undefined : target.clientHeight || size.height);
    });
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, [size.height]);
  const figure = useDeferredValue(
    useValues(({ readings }) => (gap === undefined ? readings.get(path)?.figure : undefined)),
  );
  return (
    <div ref={ref} className="figure-room" style={figure ? undefined : { height: gap ?? size.height }}>
      {figure && <Drawing figure={figure} {...size} />}
    </div>
  );
});
