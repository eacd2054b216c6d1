import type { ReactNode } from 'react';
import type { Level } from '../model/level.ts';
import { nodesById } from '../model/lineage.ts';
import { dotted } from '../model/paths.ts';
import { useEditor } from '../shell/context.ts';
import { inWords } from '../text/say.ts';

/** Nodes by their ids, each a button that goes to it. */
export function Links({ title, ids, level }: { title: string; ids: readonly string[]; level: Level }): ReactNode {
  const editor = useEditor();
  if (ids.length === 0) return null;
  return (
    <section>
      <h4>{title}</h4>
      <div className="chips">
        {ids.map((id) => (
          <button
            key={id}
            type="button"
            className="chip code"
            title={inWords(nodesById(level.graph).get(id)!.label)}
            onClick={() => editor.reveal(dotted(level.path, id))}
          >
            {id}
          </button>
        ))}
      </div>
    </section>
  );
}
