import { memo, type ReactNode } from 'react';
import { bySection } from '../../engine/calculation/outline.ts';
import { reasonIn } from '../../engine/errors.ts';
import type { GraphNode } from '../../index.ts';
import { symbolTex } from '../../report/tex.ts';
import { TableGrid } from '../forms/grid.tsx';
import type { GridColumn } from '../forms/pasted.ts';
import { isInput } from '../model/level.ts';
import { useBench, useEditor, useSession, useValues } from '../shell/context.ts';
import { inWords, say } from '../text/say.ts';
import { Later } from '../widgets/later.tsx';
import { Tex } from '../widgets/tex.tsx';
import { Refusal } from '../widgets/text-field.tsx';
import { InputField } from './input-field.tsx';

const holdsRows = ({ columns, rows }: GraphNode): boolean => Array.isArray(columns) && Array.isArray(rows);

const Row = memo(function Row({ node }: { node: GraphNode }) {
  const editor = useEditor();
  const { bench } = useSession();
  const { id, label, note, symbol } = node;
  const fault = useValues(({ readings }) => readings.get(id)?.fault);
  const warning = useValues(({ readings }) => readings.get(id)?.warnings?.join(' '));
  return (
    <div className="input-row" data-input={id}>
      <button
        type="button"
        className="words"
        tabIndex={-1}
        title={[id, inWords(note)].filter(Boolean).join('\n')}
        onClick={() => editor.reveal(id)}
      >
        {inWords(label) || id}&nbsp;{label && !symbol?.startsWith('\\text') && <Tex tex={symbolTex(node)} />}
      </button>
      {isInput(node) ? (
        <InputField node={node} slides />
      ) : (
        <TableGrid
          label={inWords(label) || id}
          columns={node.columns as GridColumn[]}
          rows={node.rows as []}
          change={(rows) => bench.apply([{ type: 'change', id, fields: { rows } }])}
        />
      )}
      <Refusal reason={fault && reasonIn(fault)} />
      {warning && <p className="warning">{warning}</p>}
    </div>
  );
});

/** The document's inputs and the tables that are written in it, by section. */
export function Inputs(): ReactNode {
  const graph = useBench(({ source }) => source.document);
  const given = graph.nodes.filter((node) => isInput(node) || holdsRows(node)).map((node) => ({ node }));
  return (
    <aside className="panel inputs" aria-label={say('Inputs')} tabIndex={-1} data-region>
      <h2 className="panel-head">{say('Inputs')}</h2>
      <div className="panel-body">
        {given.length === 0 && <p className="hint">{say('The inputs of the graph appear here.')}</p>}
        {bySection(graph, given).map(({ id, title, items }) => {
          const rows = items.map((item) => (
            <Later key={item.node.id} row={given.indexOf(item)}>
              <Row node={item.node} />
            </Later>
          ));
          return title === undefined ? (
            <div key={id} className="group">
              {rows}
            </div>
          ) : (
            <details key={id} className="group" open={items.some(({ node }) => isInput(node))}>
              <summary>{inWords(title)}</summary>
              {rows}
            </details>
          );
        })}
      </div>
    </aside>
  );
}
