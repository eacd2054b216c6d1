import { ChevronRight, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { GraphNode } from '../../index.ts';
import { kinds } from '../files/source.ts';
import { Fields } from '../forms/fields.tsx';
import { formOf } from '../forms/form.ts';
import { Subject } from '../forms/subject.ts';
import { enter, removeSelection, renameNode } from '../model/building.ts';
import type { Level } from '../model/level.ts';
import { linksOf } from '../model/lineage.ts';
import { dotted } from '../model/paths.ts';
import { useEditor, useReading, useSession, useShell } from '../shell/context.ts';
import { say } from '../text/say.ts';
import { unitWords, valueWords } from '../text/value-text.ts';
import { IconButton } from '../widgets/button.tsx';
import { Fault } from '../widgets/fault.tsx';
import { TextField } from '../widgets/text-field.tsx';
import { Value } from '../widgets/value.tsx';
import { Iterations } from './iterations.tsx';
import { Links } from './links.tsx';
import { ResultRow } from './results.tsx';
import { ValueOptions } from './value-options.tsx';

const MOST_LISTED = 500;

/** The node's value, and what is wrong with it unless the formula at fault shows that. */
function Standing({ node, path }: { node: GraphNode; path: string }): ReactNode {
  const reading = useReading(path);
  if (!reading) return null;
  const { value, unit, fault, type, warnings } = reading;
  return (
    <>
      {(type || fault) && (
        <div className="standing">
          <Value path={path} node={node} />
          <span>{type && say(type.description)}</span>
        </div>
      )}
      {Array.isArray(value) && value.length > 2 && (
        <p className="whole-list" tabIndex={0}>
          {valueWords(value, 4, MOST_LISTED)} {unitWords(unit)}
        </p>
      )}
      {fault && (fault.node !== path || fault.formula === undefined) && <Fault fault={fault} path={path} />}
      {warnings?.map((warning) => (
        <p key={warning} className="warning">
          {warning}
        </p>
      ))}
    </>
  );
}

function Ports({ path }: { path: string }): ReactNode {
  const ports = useReading(path)?.ports;
  if (!ports) return null;
  return (
    <details className="group" open>
      <summary>{say('Outputs')}</summary>
      {ports.map((port) => (
        <ResultRow key={port} path={`${path}.${port}`} alone />
      ))}
    </details>
  );
}

export function NodeInspector({ node, level }: { node: GraphNode; level: Level }): ReactNode {
  const editor = useEditor();
  const session = useSession();
  const caret = useShell((shell) => shell.caret);
  const ref = useRef<HTMLDivElement>(null);
  const { id } = node;
  useEffect(() => {
    if (caret?.id !== id) return;
    const field = ref.current!.querySelector<HTMLInputElement>(
      caret.field === 'id' ? '.identity input' : '.own :is(input, textarea)',
    );
    field?.focus();
    field?.select();
    editor.show({ caret: undefined });
  }, [caret, id, editor]);
  const path = dotted(level.path, id);
  const kind = kinds.get(node.kind)!;
  const form = formOf(kind.schema);
  const keys = form.fields!.map(([key]) => key).filter((key) => key !== 'id' && key !== 'kind');
  // Iterations come and go as a formula is typed, so they lie below the fields, unless a graph's inputs make those long.
  const callsGraph = node.graph !== undefined;
  const { reads, feeds } = linksOf(level.graph);
  return (
    <div ref={ref} className="panel-body inspector">
      <header className="identity">
        <TextField
          className="code"
          label={say('Id')}
          text={id}
          readOnly={!level.editable}
          effect={{ commit: (text) => renameNode(session, id, text.trim()) }}
        />
        <span className="kind" title={kind.summary}>
          {say(kind.title)}
        </span>
        {callsGraph && (
          <IconButton icon={ChevronRight} label={say('Open {0}', id)} keys="Enter" onClick={() => enter(session, id)} />
        )}
        <IconButton
          icon={Trash2}
          label={say('Delete')}
          keys="Del"
          disabled={!level.editable}
          onClick={() => editor.attempt(() => removeSelection(session))}
        />
      </header>
      <div className="group">
        <Standing node={node} path={path} />
      </div>
      {callsGraph && <Iterations path={path} />}
      <Subject value={{ level, node }}>
        <fieldset className="group own" disabled={!level.editable}>
          <Fields
            form={form}
            path={[]}
            value={node}
            keys={keys.filter((key) => key in kind.fields)}
            shown={['value', 'unit']}
          />
        </fieldset>
        {!callsGraph && <Iterations path={path} />}
        <fieldset className="group" disabled={!level.editable}>
          <Fields
            form={form}
            path={[]}
            value={node}
            keys={keys.filter((key) => !(key in kind.fields))}
            shown={['label', 'output']}
          />
        </fieldset>
      </Subject>
      <div className="group">
        <ValueOptions path={path} />
        <Links title={say('Reads')} ids={reads.get(id)!} level={level} />
        <Links title={say('Feeds')} ids={feeds.get(id)!} level={level} />
      </div>
      <Ports path={path} />
    </div>
  );
}
