import { ArrowRight, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { valueAt } from '../../engine/document/shape.ts';
import { applyMend, type Mend } from '../../engine/errors.ts';
import type { ErrorRecord } from '../../index.ts';
import { withValueAt } from '../model/data.ts';
import { findNode, levelAt, lifted } from '../model/level.ts';
import { useEditor, useSession } from '../shell/context.ts';
import { say } from '../text/say.ts';
import { Button } from './button.tsx';

/** A formula with the stretch at fault marked. */
export function Marked({ formula, span }: Pick<ErrorRecord, 'span'> & { formula: string }): ReactNode {
  if (!span) return formula;
  return (
    <>
      {formula.slice(0, span.start)}
      <mark>{formula.slice(span.start, span.end) || ' '}</mark>
      {formula.slice(span.end)}
    </>
  );
}

const EXCERPT = { whole: 24, before: 10, after: 4 };

/** A mended formula, cut down to what is round the end of the mend if it is long. */
function excerpt(formula: string, mend: Mend): string {
  const mended = applyMend(formula, mend);
  if (mended.length <= EXCERPT.whole) return mended;
  const end = mend.start + mend.text.length;
  const [from, to] = [Math.max(0, end - EXCERPT.before), end + EXCERPT.after];
  return `${from > 0 ? '…' : ''}${mended.slice(from, to)}${to < mended.length ? '…' : ''}`;
}

/** The suggested repairs of a fault, each a button that makes it. */
export function Mends({ fault }: { fault: ErrorRecord }): ReactNode {
  const editor = useEditor();
  const { bench } = useSession();
  const { node: name, field, formula, mends = [] } = fault;
  function mend(chosen: Mend): void {
    const { source } = bench.state;
    const { level, node } = findNode(levelAt(source, []), name!)!;
    const path = field!.split('.');
    // The formula may have been typed on since this fault was found.
    if (String(valueAt(node, path)) !== formula) return;
    const fields = { [path[0]]: withValueAt(node, path, applyMend(formula, chosen))[path[0]] };
    bench.apply(lifted(source, level.path, [{ type: 'change', id: node.id, fields }]));
  }
  if (formula === undefined || field === undefined) return null;
  return mends.map((each, k) => (
    <Button
      key={k}
      className="mend"
      icon={WandSparkles}
      label={excerpt(formula, each)}
      title={say('Change it to {0}', applyMend(formula, each))}
      onClick={() => editor.attempt(() => mend(each))}
    />
  ));
}

/** What is wrong at a node: its own fault, or the way to the node that blocks it. */
export function Fault({ fault, path }: { fault: ErrorRecord; path: string }): ReactNode {
  const editor = useEditor();
  const { node } = fault;
  const isOwn = node === path || node === null;
  return (
    <div className={`fault-note ${isOwn ? 'own' : ''}`} role="status">
      <p>{fault.message}</p>
      {isOwn ? (
        <Mends fault={fault} />
      ) : (
        <Button icon={ArrowRight} label={say('Go to {0}', node)} onClick={() => editor.reveal(node)} />
      )}
    </div>
  );
}
