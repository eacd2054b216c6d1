import { type MouseEvent, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { clamp } from '../../engine/numerics/vectors.ts';
import type { Figure, Typed } from '../../index.ts';
import { figureSvg } from '../../report/figure.ts';
import { nodesById } from '../model/lineage.ts';
import { useShell } from '../shell/context.ts';
import { inWords } from '../text/say.ts';
import { unitWords } from '../text/value-text.ts';
import type { FileFormat, Request } from './protocol.ts';

export interface OutcomeProps<Outcome> {
  readonly outcome: Outcome;
  readonly request: Request;
  /** Puts a design's values into the document's inputs. */
  take(values: Readonly<Record<string, Typed>>): void;
  /** Whether the document has these values now. */
  isTaken(values: Readonly<Record<string, Typed>>): boolean;
  reveal(path: string): void;
  save(format: FileFormat): void;
}

export const headingWords = (id: string, unit: string | undefined): string => (unit ? `${id}, ${unitWords(unit)}` : id);

export const labelIn = ({ source }: Request, id: string): string | undefined =>
  inWords(nodesById(source.document).get(id)?.label);

/** The result that the user has chosen, while it is among those on offer; else the first. */
export function useChosen(ids: readonly string[]): [id: string, choose: (id: string) => void] {
  const [chosen, choose] = useState('');
  return [ids.includes(chosen) ? chosen : ids[0], choose];
}

/** Buttons that choose which result is plotted; none if there is only one. */
export function ResultChips({
  ids,
  current,
  choose,
}: {
  ids: readonly string[];
  current: string;
  choose(id: string): void;
}): ReactNode {
  return (
    ids.length > 1 && (
      <div className="chips">
        {ids.map((id) => (
          <button key={id} type="button" className="chip" aria-pressed={id === current} onClick={() => choose(id)}>
            {id}
          </button>
        ))}
      </div>
    )
  );
}

export function Notes({
  notes,
  tone = 'hint',
}: {
  notes: readonly string[];
  tone?: 'hint' | 'warning' | 'refusal';
}): ReactNode {
  return notes.map((note) => (
    <p key={note} className={tone}>
      {note}
    </p>
  ));
}

/** A figure as wide as its place. `pick` gets the data attributes of the point that is clicked. */
export function Plot({ figure, pick }: { figure: Figure; pick?(point: DOMStringMap): void }): ReactNode {
  const theme = useShell((shell) => shell.theme);
  const language = useShell((shell) => shell.language);
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(clamp(frame.current!.clientWidth, 320, 960));
    const observer = new ResizeObserver(measure);
    observer.observe(frame.current!);
    measure();
    return () => observer.disconnect();
  }, []);
  const interactive = Boolean(pick);
  // The renderer escapes every text that it is given.
  const html = useMemo(
    () => ({ __html: width > 0 ? figureSvg(figure, { width, height: 340, theme, language, interactive }) : '' }),
    [figure, width, theme, language, interactive],
  );
  function click({ target }: MouseEvent): void {
    const point = (target as Element).closest<SVGElement>('[data-point], [data-x]');
    if (point) pick?.(point.dataset);
  }
  return <div ref={frame} className="drawing study-plot" onClick={click} dangerouslySetInnerHTML={html} />;
}
