import { PinOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { fittingUnit } from '../../engine/units/read-quantity.ts';
import { readUnit } from '../../engine/units/read-unit.ts';
import { NomographError, type Typed } from '../../index.ts';
import { inShownUnit, settingEdits } from '../model/setting.ts';
import { useEditor, useReading, useSession } from '../shell/context.ts';
import { say } from '../text/say.ts';
import { usualUnits } from '../text/usual-units.ts';
import { quantityWords, unitWords } from '../text/value-text.ts';
import { Button } from '../widgets/button.tsx';
import { Refusal, TextField } from '../widgets/text-field.tsx';
import { fieldText } from './input-field.tsx';

/** The unit that a value is shown in, and the value chosen in its place. */
export function ValueOptions({ path }: { path: string }): ReactNode {
  const editor = useEditor();
  const { bench } = useSession();
  const reading = useReading(path);
  if (!reading?.type) return null;
  const { unit, ownUnit, pinned, value, computed = null, input } = reading;
  const showIn = (chosen: string): void => bench.showIn(path, chosen === ownUnit ? undefined : chosen);
  function pin(typed: Typed): void {
    const edits = settingEdits(bench.state.source, { [path]: inShownUnit(typed, reading!) });
    if (typed === null && pinned && edits.length === 0)
      throw new NomographError('usage', say('It is pinned in the graph that holds it. Release it there.'));
    bench.apply(edits);
  }
  return (
    <div className="value-options">
      {ownUnit !== undefined && (
        <section>
          <h4>{say('Show in')}</h4>
          <div className="chips">
            {[...new Set([...usualUnits(ownUnit), unit!])].map((each) => (
              <button
                key={each}
                type="button"
                className="chip"
                aria-pressed={each === unit}
                onClick={() => showIn(each)}
              >
                {unitWords(each) || '1'}
              </button>
            ))}
            <TextField
              className="chip-field"
              label={say('Another unit')}
              placeholder={say('other…')}
              text=""
              effect={{ commit: (text) => showIn(fittingUnit(text, readUnit(ownUnit).dimension).text) }}
            />
          </div>
          <Refusal reason={reading.unitRefusal} />
        </section>
      )}
      {!(input && !path.includes('.') && !pinned) && !reading.check && (
        <section>
          <h4>{say('Pin to')}</h4>
          <div className="pinning">
            <TextField
              label={say('Pin to')}
              placeholder={value === null || Array.isArray(value) ? '' : quantityWords(value, unit)}
              text={pinned ? `${fieldText(value)} ${unit ?? ''}`.trim() : ''}
              effect={{ commit: (text) => pin(text.trim() === '' ? null : text) }}
            />
            {pinned && <Button icon={PinOff} label={say('Release')} onClick={() => editor.attempt(() => pin(null))} />}
          </div>
          {pinned && <p className="hint">{say('Pinned. The rule gives {0}.', quantityWords(computed, unit))}</p>}
        </section>
      )}
    </div>
  );
}
