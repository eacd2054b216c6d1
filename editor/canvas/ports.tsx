import { CornerLeftUp } from 'lucide-react';
import { memo, type PointerEvent, type ReactNode, useContext } from 'react';
import { findNode } from '../model/level.ts';
import { dotted } from '../model/paths.ts';
import type { InPort, OutPort } from '../scene/scene.ts';
import { useEditor, useSession, useValues } from '../shell/context.ts';
import { inWords, say } from '../text/say.ts';
import { Tex } from '../widgets/tex.tsx';
import { Value } from '../widgets/value.tsx';
import { colourOf } from './colours.ts';
import { type End, PullingContext } from './pulling.ts';

/** A port's dot. Its colour is its dimension, it is square for a list, and its tooltip says both in words. */
export function Socket({ end, path, feed = '' }: { end: End; path: string; feed?: string }): ReactNode {
  const pulling = useContext(PullingContext);
  const colour = useValues(({ readings }) => colourOf(readings.get(path)?.type));
  const isList = useValues(({ readings }) => Boolean(readings.get(path)?.type?.rank));
  const dimension = useValues(({ readings }) => readings.get(path)?.type?.description);
  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.stopPropagation();
    pulling.begin(end, event.currentTarget);
  }
  const className = `socket ${end.inlet ? 'in' : 'out'} ${feed} ${isList ? 'list' : ''}`;
  return (
    <span
      className={className}
      style={{ color: colour }}
      title={dimension && say(dimension)}
      onPointerDown={onPointerDown}
    />
  );
}

/** The path of the graph that a card is in. */
const above = (cardPath: string): string[] => cardPath.split('.').slice(0, -1);

function usePortTitle(name: string, path: string): string {
  const { bench } = useSession();
  const dimension = useValues(({ readings }) => readings.get(path)?.type?.description);
  const found = findNode(bench.state.level, name);
  return [name, found?.port === '' && inWords(found.node.label), dimension && say(dimension)]
    .filter(Boolean)
    .join(' · ');
}

export const Input = memo(function Input({ port, cardPath }: { port: InPort; cardPath: string }) {
  const editor = useEditor();
  const { id, name, argument, symbol, feed } = port;
  const inlet = { id, name, argument };
  const path = dotted(above(cardPath), name);
  const title = usePortTitle(name || `${id}.${argument}`, path);
  return (
    <div className={`port ${feed}`} data-inlet={JSON.stringify(inlet)} title={title}>
      <Socket end={{ inlet }} path={path} feed={feed} />
      {symbol === undefined || (feed === 'open' && argument === undefined) ? <code>{name}</code> : <Tex tex={symbol} />}
      {(feed === 'far' || feed === 'shared') && (
        <button
          type="button"
          className="jump"
          tabIndex={-1}
          aria-label={say('Go to {0}', name)}
          title={say('Go to {0}', name)}
          onClick={() => editor.reveal(path)}
        >
          <CornerLeftUp />
        </button>
      )}
      {feed === 'open' ? (
        <span className="value fault">{say('not wired')}</span>
      ) : feed === 'own' ? (
        <span className="value absent">{say('its own')}</span>
      ) : (
        symbol && <Value path={path} />
      )}
    </div>
  );
});

export const Output = memo(function Output({ port: { name, symbol }, cardPath }: { port: OutPort; cardPath: string }) {
  const path = dotted(above(cardPath), name);
  return (
    <div className="port result" data-outlet={name} title={usePortTitle(name, path)}>
      <Tex tex={symbol} />
      <Value path={path} offers />
      <Socket end={{ name }} path={path} />
    </div>
  );
});
