import { type PointerEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import type { Session } from '../model/session.ts';
import { boundsOf, type Box, overlap } from '../scene/geometry.ts';
import { EditorContext, SessionContext, useEditor, useSession } from '../shell/context.ts';
import type { Editor } from '../shell/editor.ts';
import { say } from '../text/say.ts';
import { Card } from './card.tsx';
import { Minimap } from './minimap.tsx';
import { followPointer } from './pointer.ts';
import { Pulling, PullingContext } from './pulling.ts';
import { Surface } from './surface.ts';
import { Viewport } from './viewport.ts';
import { Wires } from './wires.tsx';

const GRID = 24;

function mount(element: HTMLElement, editor: Editor, session: Session): { surface: Surface; pulling: Pulling } {
  const { bench, stage } = session;
  const surface: Surface = new Surface(element, {
    // Rete gives each card a React root of its own.
    render: (id) => (
      <EditorContext value={editor}>
        <SessionContext value={session}>
          <PullingContext value={pulling}>
            <Card id={id} />
          </PullingContext>
        </SessionContext>
      </EditorContext>
    ),
    companions: (id) => (bench.state.selection.includes(id) ? bench.state.selection : [id]),
    moved(positions) {
      void editor.attempt(() => stage.move(positions));
      surface.show(stage.store.getState().boxes);
    },
  });
  const pulling = new Pulling(editor, session, surface);
  surface.store.subscribe(({ camera: { x, y, k } }) => {
    element.style.backgroundPosition = `${x}px ${y}px`;
    element.style.backgroundSize = `${GRID * k * (k < 0.5 ? 4 : 1)}px `.repeat(2);
  });
  return { surface, pulling };
}

function Invitation(): ReactNode {
  const isEmpty = useStore(useSession().stage.store, ({ place, cards }) => place !== '' && cards.length === 0);
  if (!isEmpty) return null;
  return (
    <div className="invitation">
      <h2>{say('Double-click to add a node')}</h2>
      <p>{say('Choose a kind, or type the node as you would write it:')}</p>
      <dl>
        <dt>P = 7.5 kW</dt>
        <dd>{say('Input')}</dd>
        <dt>T = P / n * rad</dt>
        <dd>{say('Formula')}</dd>
        <dt>{'d <= 30 mm'}</dt>
        <dd>{say('Check')}</dd>
      </dl>
    </div>
  );
}

export function Canvas(): ReactNode {
  const editor = useEditor();
  const session = useSession();
  const ref = useRef<HTMLDivElement>(null);
  const [mounted, setMounted] = useState<ReturnType<typeof mount>>();
  const [marquee, setMarquee] = useState<Omit<Box, 'id'>>();
  useEffect(() => {
    const parts = mount(ref.current!, editor, session);
    const viewport = (editor.viewport = new Viewport(session, parts.surface));
    // Cards are laid out from the plane's corner, and focusing one beyond the edge would scroll what must only pan.
    ref.current!.style.overflow = 'clip';
    const resizing = new ResizeObserver(() => {
      parts.surface.store.setState({ size: parts.surface.size });
      session.stage.resize();
    });
    resizing.observe(ref.current!);
    setMounted(parts);
    return () => {
      resizing.disconnect();
      editor.viewport = undefined;
      viewport.close();
      parts.surface.destroy();
    };
  }, [editor, session]);

  /** On the bare canvas, a drag pans, a drag with Shift selects what it covers, and a click selects nothing. */
  function onPress(press: PointerEvent): void {
    // A new selection takes the inspector's fields away before the browser would have left the one being typed in.
    const typedIn = document.querySelector<HTMLElement>('[data-typing="true"]:focus');
    if (typedIn !== press.target) typedIn?.blur();
    if (press.target !== ref.current || press.button !== 0) return;
    const { surface } = mounted!;
    const { bench } = session;
    const kept = bench.state.selection;
    const corner = (event: { clientX: number; clientY: number }): Omit<Box, 'id'> => {
      const [x, y] = surface.pointAt(event);
      return { x, y, width: 0, height: 0 };
    };
    const start = corner(press);
    if (press.shiftKey) press.stopPropagation();
    followPointer(
      (event) => {
        if (!press.shiftKey) return;
        const covered = boundsOf([start, corner(event)]);
        const inside = surface.store.getState().boxes.filter((box) => overlap(box, covered));
        setMarquee(covered);
        bench.select([...new Set([...kept, ...inside.map(({ id }) => id)])]);
      },
      (event) => {
        setMarquee(undefined);
        const isClick = event && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < 4;
        if (isClick && !press.shiftKey && kept.length > 0) bench.select([]);
      },
    );
  }

  return (
    <div className="canvas">
      <div
        ref={ref}
        className="surface"
        role="group"
        aria-label={say('Canvas')}
        tabIndex={0}
        data-region
        onPointerDownCapture={onPress}
        onPointerMove={({ clientX, clientY }) => editor.viewport && (editor.viewport.pointer = { clientX, clientY })}
        onPointerLeave={() => editor.viewport && (editor.viewport.pointer = undefined)}
        onDoubleClick={(event) =>
          event.target === ref.current &&
          editor.show({ dialog: { type: 'palette', at: mounted!.surface.pointAt(event) } })
        }
      />
      {mounted &&
        createPortal(
          <>
            <Wires {...mounted} />
            {marquee && (
              <div
                className="marquee"
                style={{ left: marquee.x, top: marquee.y, width: marquee.width, height: marquee.height }}
              />
            )}
          </>,
          mounted.surface.plane,
        )}
      <Invitation />
      {mounted && <Minimap surface={mounted.surface} />}
    </div>
  );
}
