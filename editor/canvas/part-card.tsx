import { ChevronRight, Workflow } from 'lucide-react';
import { memo } from 'react';
import { enter } from '../model/building.ts';
import { nodesById } from '../model/lineage.ts';
import type { PartCard as Model } from '../scene/scene.ts';
import { useSession } from '../shell/context.ts';
import { inWords, say } from '../text/say.ts';
import { IconButton } from '../widgets/button.tsx';
import { Tex } from '../widgets/tex.tsx';
import { Tally, Value } from '../widgets/value.tsx';

export const PartCard = memo(function PartCard({ card: { id, part, number, title, rows, paths } }: { card: Model }) {
  const session = useSession();
  const nodeId = (path: string): string => path.slice(path.lastIndexOf('.') + 1);
  return (
    <div className="card-face part">
      <header title={[title, inWords(part.note), say('Nodes: {0}', paths.length)].filter(Boolean).join('\n')}>
        <span className="part-number">{number}</span>
        <h3>{title}</h3>
        <Tally paths={paths} />
        <IconButton icon={ChevronRight} label={say('Open {0}', title)} onClick={() => enter(session, id)} />
      </header>
      <div className="part-rows">
        {rows.map(({ path, title: words, symbol, enterable }) => (
          <div key={path} className="part-row" title={words}>
            {enterable ? (
              <button type="button" className="link" onClick={() => enter(session, nodeId(path))}>
                <Workflow />
                <span>{words}</span>
              </button>
            ) : (
              <span className="words">{words}</span>
            )}
            {symbol && <Tex tex={symbol} />}
            <Value path={path} node={nodesById(session.bench.state.level.graph).get(nodeId(path))} />
          </div>
        ))}
      </div>
    </div>
  );
});
