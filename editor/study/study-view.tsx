import { Play, Square } from 'lucide-react';
import { type FormEvent, type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { isWrapped } from '../../engine/values/read.ts';
import type { GraphDocument, Typed } from '../../index.ts';
import { download } from '../files/download.ts';
import { sameData } from '../model/data.ts';
import { linksOf, reachedFrom } from '../model/lineage.ts';
import { memoised } from '../model/memoised.ts';
import type { Session } from '../model/session.ts';
import { useEditor, useSession, useValues } from '../shell/context.ts';
import { startWorker } from '../start-worker.ts';
import { inWords } from '../text/say.ts';
import type { ViewProps } from '../view.ts';
import { Button } from '../widgets/button.tsx';
import { Tabs } from '../widgets/tabs.tsx';
import { Desk, type Ended, isCurrent } from './desk.ts';
import { Entries, entryFor, type EntryList } from './entries.tsx';
import { isContinuous, offersOf } from './offers.ts';
import type { Entry, FileFormat, Form, Outcomes, StudyName, Table } from './protocol.ts';
import { studies, type Study } from './studies.ts';

const deskOf = memoised(({ closed }: Session): Desk => {
  const desk = new Desk(() => startWorker('study'));
  closed.addEventListener('abort', () => desk.stop());
  return desk;
});

const MEDIA = {
  csv: 'text/csv;charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** A form starts filled in, so that the first click already shows something. */
function firstEntries(list: EntryList | undefined, graph: GraphDocument, varied: readonly Entry[] = []): Entry[] {
  const usable = list?.offers.filter((offer) => isContinuous(offer) && offer.value !== null) ?? [];
  const moved = reachedFrom(
    varied.map(({ id }) => id),
    linksOf(graph).feeds,
  );
  const first = usable.find(({ path }) => moved.has(path)) ?? usable[0] ?? list?.offers[0];
  return first ? [entryFor(list!, first)] : [];
}

/** The ids whose values a study has replaced with its own. */
function variedBy({ request, outcome }: Ended): string[] {
  const columns = (outcome as Partial<Table> | undefined)?.columns ?? [];
  return [...request.form.vary, ...columns.filter(({ role }) => role === 'input')].map(({ id }) => id);
}

export default function StudyView({ source, results, setInputs, reveal }: ViewProps): ReactNode {
  const editor = useEditor();
  const desk = deskOf(useSession());
  const { study: name, forms, ended, running } = useStore(desk.store);
  const readings = useValues((values) => values.readings);
  const offers = useMemo(() => offersOf(source.document, readings), [source.document, readings]);
  const { summary, lists, Options, needsFile, Outcome } = studies[name] as Study<Outcomes[StudyName]>;
  const { vary, get } = lists(offers);
  const firstVaried = firstEntries(vary, source.document);
  const form: Form = forms[name] ?? {
    vary: firstVaried,
    get: firstEntries(get, source.document, firstVaried),
    samples: '100000',
    seed: '1',
    maximise: false,
  };
  const change = (fields: Partial<Form>): void => desk.fill(name, { ...form, ...fields });
  const isReady = form.get.length > 0 && (!vary || form.vary.length > 0) && (!needsFile || form.file !== undefined);
  const isRunning = running?.study === name;
  const end = ended[name];
  const isStale = end?.outcome !== undefined && !isCurrent(end.request.source, source, variedBy(end));

  function run(event: FormEvent): void {
    event.preventDefault();
    if (!isReady) return;
    desk.fill(name, form);
    desk.run({ study: name, source, form });
  }
  function save(format: FileFormat): void {
    const file = `${source.document.id}-${name}.${format}`;
    desk.run({ ...end!.request, format }, (pieces) => download(file, new Blob(pieces), MEDIA[format]));
  }
  const isTaken = (values: Readonly<Record<string, Typed>>): boolean =>
    Object.entries(values).every(([id, typed]) =>
      sameData(results?.values[id]?.value, isWrapped(typed) ? typed.value : typed),
    );
  const tabs = Object.entries(studies).map(([id, { title }]) => [id as StudyName, inWords(title)!] as const);

  return (
    <div className="study">
      <nav aria-label={inWords({ en: 'Studies', ru: 'Исследования' })}>
        <Tabs tabs={tabs} current={name} choose={(id) => desk.choose(id)} />
      </nav>
      <form className="study-form" onSubmit={run}>
        <p className="words">{inWords(summary)}</p>
        {vary && <Entries list={vary} entries={form.vary} change={(entries) => change({ vary: entries })} />}
        {Options && needsFile && <Options form={form} change={change} />}
        <Entries list={get} entries={form.get} change={(entries) => change({ get: entries })} />
        {Options && !needsFile && <Options form={form} change={change} />}
        <footer>
          <Button
            type="submit"
            className="primary"
            icon={Play}
            label={inWords({ en: 'Run', ru: 'Рассчитать' })!}
            disabled={!isReady}
          />
          {isRunning && <progress value={running.share} />}
          {isRunning && (
            <Button icon={Square} label={inWords({ en: 'Stop', ru: 'Стоп' })!} onClick={() => desk.stop()} />
          )}
        </footer>
      </form>
      <div className="study-outcome" aria-busy={isRunning} data-stale={isStale}>
        {isStale && (
          <p className="study-stale" role="status">
            {inWords({
              en: 'The graph or its inputs have changed since this was computed. Run it again.',
              ru: 'После расчёта граф или исходные данные изменились. Рассчитайте заново.',
            })}
          </p>
        )}
        {end?.refusal !== undefined && (
          <div className="fault-note own" role="alert">
            <p>{end.refusal}</p>
          </div>
        )}
        {end?.outcome && (
          <Outcome
            key={name}
            outcome={end.outcome}
            request={end.request}
            take={(values) => void editor.attempt(() => setInputs(values))}
            {...{ isTaken, reveal, save }}
          />
        )}
        {!end && (
          <p className="hint study-empty">
            {inWords({
              en: 'Press Run. The document is changed only if you take a design into it.',
              ru: 'Нажмите «Рассчитать». Документ изменится, только если вы перенесёте в него вариант.',
            })}
          </p>
        )}
      </div>
    </div>
  );
}
