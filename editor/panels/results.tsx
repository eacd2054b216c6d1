import { Expand } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { bySection } from '../../engine/calculation/outline.ts';
import { reasonIn } from '../../engine/errors.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import { isInput } from '../model/level.ts';
import { nodesById } from '../model/lineage.ts';
import { outputsOf } from '../model/outputs.ts';
import { failingFirst } from '../model/trouble.ts';
import { useBench, useEditor, useValues } from '../shell/context.ts';
import { captionOf } from '../text/caption.ts';
import { inWords, say } from '../text/say.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { Figure } from '../widgets/figure.tsx';
import { Later } from '../widgets/later.tsx';
import { Tex } from '../widgets/tex.tsx';
import { Value } from '../widgets/value.tsx';
import { Summary, Trust } from './verdict.tsx';

export const ResultRow = memo(function ResultRow({ path, alone = false }: { path: string; alone?: boolean }) {
  const editor = useEditor();
  const { title, within, symbol, note } = captionOf(
    useBench((bench) => bench.outline),
    path,
  );
  const isFailing = useValues(({ readings }) => readings.get(path)?.check?.ok === false);
  return (
    <>
      <div className="result-row" data-result={path}>
        <button
          type="button"
          className="words"
          title={[path, note].filter(Boolean).join('\n')}
          onClick={() => editor.reveal(path)}
        >
          {title}&nbsp;{symbol && <Tex tex={symbol} />}
          {within && !alone && <small>{within}</small>}
        </button>
        <Value path={path} offers />
      </div>
      {isFailing && note && <p className="result-note">{note}</p>}
    </>
  );
});

function Group({ title, children }: { title: string; children: readonly ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <details className="group" open>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

function Messages({ of, title }: { of: 'errors' | 'warnings'; title: string }): ReactNode {
  const editor = useEditor();
  const lines = useValues(
    useShallow(({ results }) => results?.[of].flatMap((each) => [each.node ?? '', reasonIn(each)]) ?? []),
  );
  return (
    <Group title={title}>
      {lines.flatMap((node, k) =>
        k % 2 === 1 ? (
          []
        ) : (
          <button key={k} type="button" className={`message ${of}`} onClick={() => editor.reveal(node)}>
            <code>{node}</code> {lines[k + 1]}
          </button>
        ),
      )}
    </Group>
  );
}

function Checks({ holding, title }: { holding: boolean; title: string }): ReactNode {
  const paths = useValues(
    useShallow(({ results }) =>
      failingFirst(results?.checks ?? []).flatMap(({ id, ok }) => (Boolean(ok) === holding ? [id] : [])),
    ),
  );
  return (
    <Group title={title}>
      {paths.map((path) => (
        <ResultRow key={path} path={path} />
      ))}
    </Group>
  );
}

function Outputs(): ReactNode {
  const graph = useBench(({ outline }) => outline.document);
  const paths = useValues(useShallow((values) => outputsOf(graph, values)));
  if (graph.nodes.every(isInput)) return <p className="hint">{say('Computed values and checks appear here.')}</p>;
  const items = paths.map((path) => ({ path, node: nodesById(graph).get(headOf(path))! }));
  return bySection(graph, items).map(({ id, title, items: rows }) => (
    <Later key={id} row={items.indexOf(rows[0])}>
      <Group title={inWords(title) ?? say('Outputs')}>
        {rows.map(({ path }) => (
          <ResultRow key={path} path={path} alone={rows.every(({ node }) => node === rows[0].node)} />
        ))}
      </Group>
    </Later>
  ));
}

const Plot = memo(function Plot({ path }: { path: string }) {
  const editor = useEditor();
  const { title, within } = captionOf(
    useBench((bench) => bench.outline),
    path,
  );
  return (
    <figure data-figure={path}>
      <figcaption>
        <button type="button" className="words" onClick={() => editor.reveal(path)}>
          {title}
          {within && <small>{within}</small>}
        </button>
        <IconButton
          icon={Expand}
          label={say('Enlarge')}
          onClick={() => editor.show({ dialog: { type: 'figure', path } })}
        />
      </figcaption>
      <Figure path={path} width={340} height={250} />
    </figure>
  );
});

function Plots(): ReactNode {
  const paths = useValues(useShallow(({ results }) => results?.figures.map(({ id }) => id) ?? []));
  return (
    <Group title={say('Figures')}>
      {paths.map((path) => (
        <Plot key={path} path={path} />
      ))}
    </Group>
  );
}

function Remarks({ of, title }: { of: 'limits' | 'notes' | 'errata'; title: string }): ReactNode {
  const texts = useBench(({ outline }) => outline.document[of]);
  if (!texts?.length) return null;
  return (
    <details className="group remarks">
      <summary>{title}</summary>
      {texts.map((text, k) => (
        <p key={k}>{inWords(text)}</p>
      ))}
    </details>
  );
}

/** Results with fewer values than this need no links to their parts. */
const MANY_VALUES = 40;

/** Sections out of sight have only a guessed height, so the place is found again once those near it are laid out. */
function jumpTo(id: string, tries = 4): void {
  document.querySelector(`#results-${id}`)?.scrollIntoView();
  if (tries > 0) requestAnimationFrame(() => jumpTo(id, tries - 1));
}

function Jumps(): ReactNode {
  const [values, figures, checks] = useValues(
    useShallow(({ readings, results }) => [
      readings.size,
      results?.figures.length,
      results?.checks.filter(({ ok }) => ok).length,
    ]),
  );
  if (values! < MANY_VALUES || !(figures || checks)) return null;
  const jumps = [
    ['top', say('Outputs'), true],
    ['figures', say('Figures'), figures],
    ['checks', say('Checks'), checks],
  ] as const;
  return (
    <nav>
      {jumps.map(
        ([id, label, isThere]) =>
          Boolean(isThere) && <Button key={id} className="quiet" label={label} onClick={() => jumpTo(id)} />,
      )}
    </nav>
  );
}

/** What is wrong comes first; then the outputs, the figures, the checks that hold, and the small print. */
export function Results(): ReactNode {
  return (
    <div className="panel-body results">
      <div className="results-head">
        <Summary />
        <Jumps />
      </div>
      <div id="results-top">
        <Messages of="errors" title={say('Errors')} />
        <Checks holding={false} title={say('Checks that fail')} />
        <Messages of="warnings" title={say('Warnings')} />
        <Trust />
        <Outputs />
      </div>
      <div id="results-figures">
        <Plots />
      </div>
      <div id="results-checks">
        <Later row={Infinity}>
          <Checks holding title={say('Checks that hold')} />
        </Later>
      </div>
      <Remarks of="limits" title={say('Limits of the method')} />
      <Remarks of="notes" title={say('Notes')} />
      <Remarks of="errata" title={say('Departures from the source')} />
    </div>
  );
}
