import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Text } from '../../index.ts';
import { inWords } from '../text/say.ts';
import { unitWords } from '../text/value-text.ts';
import { IconButton } from '../widgets/button.tsx';
import type { Offer } from './offers.ts';
import type { Entry } from './protocol.ts';

/** A list of nodes in a form. */
export interface EntryList {
  readonly title: Text;
  readonly hint?: Text;
  readonly offers: readonly Offer[];
  /** The text that a new entry starts with. Nothing if the node needs no text. */
  suggest?(offer: Offer): string | undefined;
  readonly placeholder?: Text;
  readonly single?: boolean;
}

export const entryFor = (list: EntryList, offer: Offer): Entry => ({
  id: offer.path,
  text: list.suggest?.(offer) ?? '',
});

const optionFor = ({ path, node }: Offer): ReactNode => (
  <option key={path} value={path}>
    {node.label === undefined ? path : `${path} — ${inWords(node.label)}`}
  </option>
);

export function Entries({
  list,
  entries,
  change,
}: {
  list: EntryList;
  entries: readonly Entry[];
  change(entries: Entry[]): void;
}): ReactNode {
  const title = inWords(list.title)!;
  const offerOf = (id: string): Offer | undefined => list.offers.find(({ path }) => path === id);
  const free = list.offers.filter(({ path }) => !entries.some(({ id }) => id === path));
  const add = inWords({ en: 'Add…', ru: 'Добавить…' });
  return (
    <fieldset className="study-entries">
      <legend>{title}</legend>
      {entries.map(({ id, text }, k) => {
        const offer = offerOf(id);
        return (
          <div key={k} className="study-entry">
            <select
              className="field"
              aria-label={`${title} ${k + 1}`}
              aria-invalid={!offer}
              value={id}
              onChange={({ target }) => change(entries.with(k, entryFor(list, offerOf(target.value)!)))}
            >
              {!offer && <option disabled>{id}</option>}
              {list.offers.filter((each) => each === offer || free.includes(each)).map(optionFor)}
            </select>
            {!list.single && (
              <IconButton
                icon={X}
                label={inWords({ en: `Remove ${id}`, ru: `Убрать ${id}` })!}
                onClick={() => change(entries.toSpliced(k, 1))}
              />
            )}
            {offer && list.suggest?.(offer) !== undefined && (
              <input
                className="field code"
                aria-label={`${title}: ${id}`}
                placeholder={inWords(list.placeholder)}
                spellCheck={false}
                value={text}
                onChange={({ target }) => change(entries.with(k, { id, text: target.value }))}
              />
            )}
            {offer && list.suggest && offer.unit !== offer.ownUnit && (
              <p className="warning">
                {inWords({
                  en: `A number without a unit is in ${unitWords(offer.ownUnit) || '1'} here.`,
                  ru: `Единица числа без обозначения здесь — ${unitWords(offer.ownUnit) || '1'}.`,
                })}
              </p>
            )}
          </div>
        );
      })}
      {free.length > 0 && !(list.single && entries.length > 0) && (
        <select
          className="field study-add"
          aria-label={`${title}: ${add}`}
          value=""
          onChange={({ target }) => change([...entries, entryFor(list, offerOf(target.value)!)])}
        >
          <option value="" disabled>
            {add}
          </option>
          {free.map(optionFor)}
        </select>
      )}
      {list.hint && <p className="hint">{inWords(list.hint)}</p>}
    </fieldset>
  );
}
