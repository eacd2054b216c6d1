import { Group, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphFields } from '../../engine/document/schema.ts';
import { graphSchema } from '../../engine/document/validate.ts';
import { Fields } from '../forms/fields.tsx';
import { formOf } from '../forms/form.ts';
import { Subject } from '../forms/subject.ts';
import { groupSelection, removeSelection, selectedIds } from '../model/building.ts';
import type { Level } from '../model/level.ts';
import { nodesById } from '../model/lineage.ts';
import { partsOf } from '../model/parts.ts';
import { dotted } from '../model/paths.ts';
import { useBench, useEditor, useSession } from '../shell/context.ts';
import { say } from '../text/say.ts';
import { Button } from '../widgets/button.tsx';
import { TextField } from '../widgets/text-field.tsx';
import { Links } from './links.tsx';
import { NodeInspector } from './node-inspector.tsx';

const sectionForm = formOf(graphFields.sections).item!;

function SelectionInspector({ level }: { level: Level }): ReactNode {
  const editor = useEditor();
  const session = useSession();
  const ids = selectedIds(session);
  const { sections = [] } = level.graph;
  const part = partsOf(level.graph).find(({ key }) => key === session.bench.state.selection.join());
  const section = sections.findIndex(({ id }) => id === part?.section);
  const moveTo = (text: string): void =>
    session.bench.applyHere(ids.map((id) => ({ type: 'change', id, fields: { section: text.trim() || undefined } })));
  return (
    <div className="panel-body inspector">
      <fieldset className="group" disabled={!level.editable}>
        <h3>{say('Selected nodes: {0}', ids.length)}</h3>
        <div className="chips">
          <Button
            icon={Group}
            label={say('Make a subgraph')}
            keys="Ctrl+G"
            onClick={() => editor.attempt(() => groupSelection(session))}
          />
          <Button
            icon={Trash2}
            label={say('Delete')}
            keys="Del"
            onClick={() => editor.attempt(() => removeSelection(session))}
          />
        </div>
      </fieldset>
      <Subject value={{ level }}>
        <fieldset className="group" disabled={!level.editable}>
          {section < 0 ? (
            <TextField
              label={say('Move to the section')}
              placeholder={say('Move to the section')}
              suggestions={sections.map(({ id }) => id)}
              text=""
              effect={{ commit: moveTo }}
            />
          ) : (
            <Fields
              form={sectionForm}
              path={['sections', section]}
              value={sections[section]}
              keys={['title', 'note']}
            />
          )}
        </fieldset>
      </Subject>
      <div className="group">
        <Links title={say('Nodes')} ids={ids} level={level} />
      </div>
    </div>
  );
}

const GRAPH_KEYS = ['title', 'description', 'id', 'source', 'trust', 'sections', 'limits', 'notes', 'errata'];

/** The selected node; or the selection; or, with nothing selected, the graph itself. */
export function Inspector(): ReactNode {
  const level = useBench((bench) => bench.level);
  const selection = useBench((bench) => bench.selection);
  const node = selection.length === 1 ? nodesById(level.graph).get(selection[0]) : undefined;
  // Keyed by its place and not its id, so that renaming it leaves the focus where it is.
  if (node)
    return (
      <NodeInspector key={dotted(level.path, String(level.graph.nodes.indexOf(node)))} node={node} level={level} />
    );
  if (selection.length > 0) return <SelectionInspector level={level} />;
  return (
    <div key={level.path.join('.')} className="panel-body inspector">
      <Subject value={{ level }}>
        <fieldset className="group" disabled={!level.editable}>
          <Fields
            form={formOf(graphSchema)}
            path={[]}
            value={level.graph}
            keys={GRAPH_KEYS}
            shown={['title', 'description']}
          />
        </fieldset>
      </Subject>
    </div>
  );
}
