import { Component, type ComponentType, lazy, type ReactNode, Suspense, useMemo } from 'react';
import { computesAlike } from '../compute/computer.ts';
import { memoised } from '../model/memoised.ts';
import { settingEdits } from '../model/setting.ts';
import { say } from '../text/say.ts';
import type { View, ViewProps } from '../view.ts';
import { useBench, useEditor, useSession, useShell, useValues } from './context.ts';
import { reasonOf } from './editor.ts';

export const views: readonly View[] = [
  { id: 'report', title: { en: 'Report', ru: 'Отчёт' }, load: () => import('../report/report-view.tsx') },
  { id: 'study', title: { en: 'Studies', ru: 'Исследования' }, load: () => import('../study/study-view.tsx') },
];

/** Keeps a fault in drawing one part of the page from blanking the rest, so that the work can still be saved. */
export class Boundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <div className="fault-note own" role="alert">
        <p>{say('This cannot be shown: {0}', reasonOf(this.state.error))}</p>
        <button type="button" className="button" onClick={() => this.setState({ error: undefined })}>
          {say('Try again')}
        </button>
      </div>
    );
  }
}

const componentOf = memoised((view: View): ComponentType<ViewProps> => lazy(() => view.load()));

export function ViewPage({ view }: { view: View }): ReactNode {
  const editor = useEditor();
  const { bench } = useSession();
  const source = useBench((state) => state.source);
  const results = useValues((values) => (computesAlike(values.job?.source, source) ? values.results : undefined));
  const language = useShell((shell) => shell.language);
  const theme = useShell((shell) => shell.theme);
  const actions = useMemo<Pick<ViewProps, 'setInputs' | 'reveal'>>(
    () => ({
      setInputs: (values) => bench.apply(settingEdits(bench.state.source, values)),
      reveal: (path) => editor.reveal(path),
    }),
    [bench, editor],
  );
  const Shown = componentOf(view);
  return (
    <main className="view" tabIndex={-1} data-region>
      <Boundary key={view.id}>
        <Suspense>
          <Shown {...{ source, results, language, theme }} {...actions} />
        </Suspense>
      </Boundary>
    </main>
  );
}
