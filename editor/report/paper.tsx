import { type ReactNode, type RefObject, useEffect, useState } from 'react';

/** Where the reader is: the step at the top of the window, and how far its top is from the window's. */
function placeIn(page: Document): { node: string; top: number } | undefined {
  if (page.querySelector('main')!.getBoundingClientRect().top > 0) return undefined;
  for (const step of page.querySelectorAll<HTMLElement>('[data-node]')) {
    const { top, bottom } = step.getBoundingClientRect();
    if (bottom > 0) return { node: step.dataset.node!, top };
  }
  return undefined;
}

/** Puts a new report in the place of the old one, and keeps the reader at the same step. */
function show(page: Document, html: string): void {
  const view = page.defaultView!;
  const place = page.querySelector('main') ? placeIn(page) : undefined;
  const { scrollY } = view;
  page.documentElement.replaceWith(new DOMParser().parseFromString(html, 'text/html').documentElement);
  const links = new view.CSSStyleSheet();
  links.replaceSync('@media screen { .step > header > b { color: #2557d6; cursor: pointer; } }');
  page.adoptedStyleSheets = [links];
  const step = place && page.querySelector(`[data-node="${CSS.escape(place.node)}"]`);
  if (!step) return view.scrollTo(0, scrollY);
  // Steps get their true heights only as they come into view, which moves this one for a few frames.
  const hold = (frames: number): void => {
    view.scrollBy(0, step.getBoundingClientRect().top - place.top);
    if (frames > 0) requestAnimationFrame(() => step.isConnected && hold(frames - 1));
  };
  hold(4);
}

/** A frame keeps its keys to itself, and the editor's shortcuts must work after a click in the report too. */
function passOn(event: KeyboardEvent): void {
  if (!dispatchEvent(new KeyboardEvent(event.type, event))) event.preventDefault();
}

interface Props {
  readonly html: string | undefined;
  readonly title: string;
  readonly frame: RefObject<HTMLIFrameElement | null>;
  /** Called with the node of a step whose number is clicked. */
  reveal(path: string): void;
}

/** The report's own page, in a frame that runs no script. */
export function Paper({ html, title, frame, reveal }: Props): ReactNode {
  const [page, setPage] = useState<Document>();
  useEffect(() => {
    if (page && html !== undefined) show(page, html);
  }, [page, html]);
  useEffect(() => {
    function follow({ target }: MouseEvent): void {
      const node = (target as Element).closest('header > b')?.closest<HTMLElement>('[data-node]')?.dataset.node;
      if (node) reveal(node);
    }
    page?.addEventListener('click', follow);
    return () => page?.removeEventListener('click', follow);
  }, [page, reveal]);
  useEffect(() => {
    page?.addEventListener('keydown', passOn);
    return () => page?.removeEventListener('keydown', passOn);
  }, [page]);
  return (
    <iframe
      ref={frame}
      title={title}
      sandbox="allow-same-origin allow-modals"
      srcDoc="<!doctype html>"
      onLoad={({ currentTarget }) => setPage(currentTarget.contentDocument!)}
    />
  );
}
