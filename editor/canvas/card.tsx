import { type MouseEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import { useStore } from 'zustand';
import { enter } from '../model/building.ts';
import { lightOf } from '../scene/light.ts';
import { useBench, useEditor, useSession } from '../shell/context.ts';
import { NodeCard } from './node-card.tsx';
import { PartCard } from './part-card.tsx';

const isControl = ({ target }: MouseEvent): boolean => (target as Element).closest('button, input, select') !== null;

/** What all cards share: their size, their light, and how they are selected and entered. */
export function Card({ id }: { id: string }): ReactNode {
  const editor = useEditor();
  const session = useSession();
  const card = useStore(session.stage.store, ({ cards }) => cards.find((each) => each.id === id));
  const light = useBench((bench) => lightOf(bench, id));
  const press = useRef<PointerEvent>(undefined);
  if (!card) return null;
  const { bench } = session;

  function onPointerDown(event: PointerEvent): void {
    press.current = undefined;
    // Rete would take a press on a control for the start of a drag.
    if (isControl(event)) return event.stopPropagation();
    if (event.button !== 0) return;
    // Sections keep their order, and are not dragged.
    if ('part' in card!) event.stopPropagation();
    const { selection } = bench.state;
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    if (!selection.includes(id)) bench.select(adds ? [...selection, id] : [id]);
    else if (adds) bench.select(selection.filter((each) => each !== id));
    else press.current = event;
  }

  /** A press on one of several selected cards may begin a drag of them all, so only a click narrows the selection. */
  function onClick({ clientX, clientY }: MouseEvent): void {
    const began = press.current;
    if (began && Math.hypot(clientX - began.clientX, clientY - began.clientY) < 3) bench.select([id]);
  }

  function onDoubleClick(event: MouseEvent): void {
    if (isControl(event) || enter(session, id)) return;
    editor.show({ showsSide: true, tab: 'inspector', caret: { id, field: 'first' } });
  }

  return (
    <article
      className={`card ${light}`}
      style={{ width: card.width, height: card.height }}
      data-card={id}
      aria-label={card.title}
      aria-current={light === 'selected'}
      onPointerDown={onPointerDown}
      onClick={onClick}
      onDoubleClick={onDoubleClick}
    >
      {'node' in card ? <NodeCard card={card} /> : <PartCard card={card} />}
    </article>
  );
}
