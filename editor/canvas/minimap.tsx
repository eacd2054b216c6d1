import type { PointerEvent, ReactNode } from 'react';
import { useStore } from 'zustand';
import { tallyOf } from '../model/trouble.ts';
import { boundsOf, type Box } from '../scene/geometry.ts';
import { lightOf } from '../scene/light.ts';
import { useBench, useSession, useValues } from '../shell/context.ts';
import { say } from '../text/say.ts';
import { followPointer } from './pointer.ts';
import type { Surface } from './surface.ts';

const SIZE = { width: 132, height: 88, margin: 8 };

function Spot({ box: { id, ...place } }: { box: Box }): ReactNode {
  const card = useSession()
    .stage.store.getState()
    .cards.find((each) => each.id === id);
  const light = useBench((bench) => lightOf(bench, id));
  const isFailing = useValues(({ results }) => {
    const { errors, failing } = tallyOf(results, !card ? [] : 'path' in card ? [card.path] : card.paths);
    return errors + failing > 0;
  });
  return <rect className={isFailing ? 'failing' : light} rx={12} {...place} />;
}

/** The whole canvas in small, with the window's place on it. It steps aside while all of the canvas is in sight. */
export function Minimap({ surface }: { surface: Surface }): ReactNode {
  const { boxes, camera, size } = useStore(surface.store);
  const { width, height } = size;
  const window = {
    x: -camera.x / camera.k,
    y: -camera.y / camera.k,
    width: width / camera.k,
    height: height / camera.k,
  };
  const whole = boundsOf(boxes);
  const joined = boundsOf([whole, window]);
  if (boxes.length === 0 || (joined.width < window.width + 1 && joined.height < window.height + 1)) return null;
  const scale = Math.max(whole.width / (SIZE.width - 2 * SIZE.margin), whole.height / (SIZE.height - 2 * SIZE.margin));
  const left = whole.x + (whole.width - SIZE.width * scale) / 2;
  const top = whole.y + (whole.height - SIZE.height * scale) / 2;

  function onPointerDown(press: PointerEvent): void {
    const frame = press.currentTarget.getBoundingClientRect();
    const centreOn = ({ clientX, clientY }: { clientX: number; clientY: number }): void =>
      surface.look({
        k: camera.k,
        x: width / 2 - (left + (clientX - frame.left) * scale) * camera.k,
        y: height / 2 - (top + (clientY - frame.top) * scale) * camera.k,
      });
    centreOn(press);
    followPointer(centreOn, () => {});
  }

  return (
    <svg
      className="minimap"
      role="img"
      aria-label={say('Minimap')}
      width={SIZE.width}
      height={SIZE.height}
      viewBox={`${left} ${top} ${SIZE.width * scale} ${SIZE.height * scale}`}
      onPointerDown={onPointerDown}
    >
      {boxes.map((box) => (
        <Spot key={box.id} box={box} />
      ))}
      <rect className="window" {...window} />
    </svg>
  );
}
