import { memo, type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { curve, detour, type Point } from '../scene/geometry.ts';
import { lightOf, wireLight } from '../scene/light.ts';
import { GUTTER } from '../scene/overview.ts';
import type { Wire } from '../scene/scene.ts';
import { useBench, useSession, useValues } from '../shell/context.ts';
import { colourOf } from './colours.ts';
import type { Pulling } from './pulling.ts';
import type { Surface } from './surface.ts';

const LANES = 6;
/** A wire that goes this far both across and down would cut over other cards, and goes round them instead. */
const LONG = { reach: 140, drop: 360 };

const Line = memo(function Line({ wire, d, arrow }: { wire: Wire; d: string; arrow?: Point }) {
  const colour = useValues(({ readings }) => colourOf(readings.get(wire.path ?? '')?.type));
  const light = useBench((bench) => wireLight(lightOf(bench, wire.from), lightOf(bench, wire.to)));
  // The many readers of a selected node are lit, which says as much as a fan of wires would.
  const isShown = useBench(
    ({ selection }) =>
      !wire.quiet || selection.includes(wire.to) || (arrow !== undefined && selection.includes(wire.from)),
  );
  if (!isShown) return null;
  return (
    <g
      className={`strand ${light} ${wire.quiet && !arrow ? 'quiet' : ''}`}
      style={{ color: colour }}
      data-from={wire.from}
      data-to={wire.to}
    >
      <path d={d} />
      {arrow && <path d={`M${arrow[0] - 7} ${arrow[1] - 4}l5 4l-5 4`} />}
    </g>
  );
});

export function Wires({ surface, pulling }: { surface: Surface; pulling: Pulling }): ReactNode {
  const { stage } = useSession();
  const wires = useStore(stage.store, (staged) => staged.wires);
  const overview = useStore(stage.store, (staged) => staged.overview);
  const boxes = useStore(surface.store, (shown) => shown.boxes);
  const pull = useStore(pulling.store, (state) => state.pull);
  const lines = useMemo(() => {
    const indices = new Map(boxes.map(({ id }, k) => [id, k]));
    const lanes = new Map<string, number>();
    return wires.map((wire) => {
      const [source, target] = [wire.from, wire.to].map((id) => boxes[indices.get(id)!]);
      if (!source || !target) return null;
      const from: Point = [source.x + source.width, source.y + wire.fromY];
      const to: Point = [target.x, target.y + wire.toY];
      const reach = to[0] - from[0];
      const drop = Math.abs(to[1] - from[1]);
      const isDirect = reach > 8 && (overview ? reach <= GUTTER && drop === 0 : reach < LONG.reach || drop < LONG.drop);
      const start = `${wire.from} ${wire.fromY}`;
      if (!isDirect && !lanes.has(start)) lanes.set(start, overview ? GUTTER / 2 : 16 + 4 * (lanes.size % LANES));
      const d = isDirect ? curve(from, to) : detour(from, to, boxes, lanes.get(start)!);
      return <Line key={wire.key} wire={wire} d={d} arrow={overview ? to : undefined} />;
    });
  }, [wires, boxes, overview]);
  return (
    <>
      <svg className="wires" aria-hidden>
        {lines}
      </svg>
      {pull && (
        <svg className="wires pulled" aria-hidden>
          <path
            className={pull.fits === undefined ? '' : pull.fits ? 'fits' : 'refused'}
            d={curve(pull.from, pull.to)}
          />
        </svg>
      )}
      {pull?.refusal && (
        <p className="wire-refusal" role="alert" style={{ left: pull.to[0], top: pull.to[1] }}>
          {pull.refusal}
        </p>
      )}
    </>
  );
}
