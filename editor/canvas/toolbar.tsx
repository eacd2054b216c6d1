import { ChevronLeft, ChevronRight, Lock, Maximize, Network, Pencil, Plus } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { embed } from '../model/building.ts';
import { levelsTo } from '../model/level.ts';
import { nodesById } from '../model/lineage.ts';
import { partKeysOf, partsOf } from '../model/parts.ts';
import type { Bench } from '../model/workbench.ts';
import { nameOf } from '../files/source.ts';
import { partTitle } from '../scene/overview.ts';
import { useBench, useEditor, useSession } from '../shell/context.ts';
import { inWords, say } from '../text/say.ts';
import { Button, IconButton } from '../widgets/button.tsx';

/** Each graph on the way to the canvas, and the section of it that the way leads through. */
function crumbsOf({ source, level, part }: Bench): { title: string; path: readonly string[]; partKey?: string }[] {
  return levelsTo(source, level.path).flatMap(({ graph, path }, depth, levels) => {
    const caller = depth > 0 ? nodesById(levels[depth - 1].graph).get(path.at(-1)!)! : undefined;
    const title = caller ? inWords(caller.label) || inWords(graph.title) || caller.id : say('Whole graph');
    const partKey = depth < level.path.length ? partKeysOf(graph).get(level.path[depth]) : part?.key;
    const through = partsOf(graph).find(({ key }) => key === partKey);
    return [{ title, path }, ...(through ? [{ title: partTitle(through), path, partKey }] : [])];
  });
}

export function Toolbar(): ReactNode {
  const editor = useEditor();
  const session = useSession();
  const state = useBench((bench) => bench);
  const { level, part } = state;
  const crumbs = crumbsOf(state);
  const parts = partsOf(level.graph);
  const neighbour = (by: number): string | undefined => part && parts[parts.indexOf(part) + by]?.key;
  return (
    <>
      <div className="toolbar">
        <nav className="crumbs" aria-label={say('Where you are')}>
          {crumbs.map(({ title, path, partKey }, k) => (
            <Fragment key={k}>
              {k > 0 && <ChevronRight />}
              <button
                type="button"
                title={title}
                aria-current={k === crumbs.length - 1 && 'location'}
                onClick={() => session.bench.goTo(path, partKey)}
              >
                {title}
              </button>
            </Fragment>
          ))}
        </nav>
        {part && (
          <>
            <IconButton
              icon={ChevronLeft}
              label={say('Previous section')}
              disabled={!neighbour(-1)}
              onClick={() => session.bench.goTo(level.path, neighbour(-1))}
            />
            <IconButton
              icon={ChevronRight}
              label={say('Next section')}
              disabled={!neighbour(1)}
              onClick={() => session.bench.goTo(level.path, neighbour(1))}
            />
            <span className="divider" />
          </>
        )}
        <IconButton
          icon={Network}
          label={say('Lay out automatically')}
          keys="L"
          onClick={() => editor.attempt(() => session.stage.tidy())}
        />
        <IconButton icon={Maximize} label={say('Show all')} keys="F" onClick={() => editor.viewport?.fit()} />
        <Button
          icon={Plus}
          label={say('Add node')}
          keys="A"
          disabled={!level.editable}
          onClick={() => editor.show({ dialog: { type: 'palette' } })}
        />
      </div>
      {!level.editable && (
        <div className="strip">
          <Lock />
          <span>{say('From {0}, with the values of this calculation.', nameOf(level.location))}</span>
          <Button
            className="quiet"
            icon={Pencil}
            label={say('Edit a copy')}
            onClick={() => editor.attempt(() => embed(session, level.path))}
          />
        </div>
      )}
    </>
  );
}
