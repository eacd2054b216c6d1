import type { Editor } from './editor.ts';

const GALLERY = 'gallery';

/** Keeps the open document in the page's address, so that a reload, a bookmark and the back button lead to it. */
export async function followAddress(editor: Editor): Promise<void> {
  const { host } = editor.services;
  const wanted = (): string => {
    const named = location.hash
      .slice(1)
      .replace(/(?:%[\da-f]{2})+/giu, (code) => new URLSearchParams(`a=${code}`).get('a')!);
    return host.catalogue.graphs.find(({ id }) => id === named)?.location ?? (named || (host.open ?? GALLERY));
  };
  const go = async (): Promise<void> => (wanted() === GALLERY ? editor.show({ page: GALLERY }) : editor.open(wanted()));
  function write(): void {
    const { page, session } = editor.state;
    const current = page === GALLERY ? GALLERY : session?.bench.state.source.location;
    if (current === undefined || current === wanted()) return;
    const name = host.catalogue.graphs.find((each) => each.location === current)?.id ?? current;
    history.pushState(undefined, '', `#${encodeURI(name)}`);
  }
  editor.store.subscribe(({ page, session }, old) => {
    if (session !== old.session)
      session?.bench.store.subscribe(({ source }, was) => source.location !== was.source.location && write());
    if (page !== old.page || session !== old.session) write();
  });
  addEventListener('hashchange', () => void go().then(write));
  await go();
}
