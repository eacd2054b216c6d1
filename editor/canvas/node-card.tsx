import { ChevronRight, Repeat } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { reasonIn } from '../../engine/errors.ts';
import { kinds } from '../files/source.ts';
import { enter } from '../model/building.ts';
import { isInput } from '../model/level.ts';
import { InputField } from '../panels/input-field.tsx';
import type { NodeCard as Model } from '../scene/scene.ts';
import { useReading, useSession, useValues } from '../shell/context.ts';
import { inWords, say } from '../text/say.ts';
import { IconButton } from '../widgets/button.tsx';
import { Marked, Mends } from '../widgets/fault.tsx';
import { Figure } from '../widgets/figure.tsx';
import { Tex } from '../widgets/tex.tsx';
import { Tally, Value, verdictOf } from '../widgets/value.tsx';
import { Input, Output, Socket } from './ports.tsx';

/** The typeset formula; or, while the node is at fault, what is wrong, in the same room. */
function Formula({ card: { path, formula } }: { card: Model }): ReactNode {
  const fault = useValues(({ readings }) => readings.get(path)?.fault);
  const { tex, height, scale } = formula!;
  if (fault?.node !== path)
    return (
      <div className="card-formula" style={{ height }}>
        <span style={{ scale }}>
          <Tex tex={tex} display />
        </span>
      </div>
    );
  return (
    <div className="card-formula at-fault" style={{ height }} title={reasonIn(fault)}>
      {fault.formula === undefined ? (
        <p>{reasonIn(fault)}</p>
      ) : (
        <code>
          <Marked formula={fault.formula} span={fault.span} />
        </code>
      )}
    </div>
  );
}

function Outcome({ card: { path, node, enterable } }: { card: Model }): ReactNode {
  const reading = useReading(path);
  if (isInput(node) && path === node.id && reading?.input && reading.type!.rank === 0 && !reading.pinned)
    return <InputField node={node} />;
  // Where there are two mends, as for a lost angle, the user must see both: the wrong one is off by 2π.
  if (reading?.fault?.node === path && reading.fault.mends?.length === 1) return <Mends fault={reading.fault} />;
  return (
    <>
      {enterable && <Tally paths={[path]} />}
      <Value path={path} node={node} offers />
    </>
  );
}

export const NodeCard = memo(function NodeCard({ card }: { card: Model }) {
  const session = useSession();
  const { id, path, node, title, width, figureHeight } = card;
  const state = useValues(({ readings }) => {
    const reading = readings.get(path);
    return reading?.check && reading.check.ok !== null ? verdictOf(reading.check) : reading?.state;
  });
  const kind = kinds.get(node.kind)!;
  const role = isInput(node) ? 'given' : card.enterable || kind.locals ? 'procedure' : node.output ? 'output' : '';
  return (
    <div className={`card-face ${role} is-${state}`} data-outlet={card.readable ? id : undefined}>
      <header
        style={{ height: card.headHeight }}
        title={[title, [say(kind.title), node.source].filter(Boolean).join(' · '), inWords(node.note)]
          .filter(Boolean)
          .join('\n')}
      >
        <h3>{title}</h3>
        {kind.locals && <Repeat aria-label={say(kind.title)} />}
        {card.enterable && (
          <IconButton icon={ChevronRight} label={say('Open {0}', title)} onClick={() => enter(session, id)} />
        )}
      </header>
      {card.formula && <Formula card={card} />}
      {figureHeight && (
        <div className="card-figure" style={{ height: figureHeight }}>
          <Figure path={path} width={width + 40} height={figureHeight + 10} />
        </div>
      )}
      <div className="card-value">
        <code>{id}</code>
        <Outcome card={card} />
        {card.readable && <Socket end={{ name: id }} path={path} />}
      </div>
      {card.inputs.length + card.outputs.length > 0 && (
        <div className="card-ports">
          {card.outputs.map((port) => (
            <Output key={port.name} port={port} cardPath={path} />
          ))}
          {card.inputs.map((port) => (
            <Input key={`${port.argument} ${port.name}`} port={port} cardPath={path} />
          ))}
          {card.more > 0 && <div className="port more">{say('{0} more in the inspector', card.more)}</div>}
        </div>
      )}
    </div>
  );
});
