import type { KeyboardEvent, ReactNode } from 'react';

interface Props<Id extends string> {
  readonly tabs: readonly (readonly [id: Id, title: string])[];
  readonly current: string;
  choose(id: Id): void;
}

export function Tabs<Id extends string>({ tabs, current, choose }: Props<Id>): ReactNode {
  function step(event: KeyboardEvent, index: number): void {
    const by = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
    if (by === 0) return;
    const next = (index + by + tabs.length) % tabs.length;
    choose(tabs[next][0]);
    (event.currentTarget.parentElement!.children[next] as HTMLElement).focus();
  }
  return (
    <div className="tabs" role="tablist">
      {tabs.map(([id, title], index) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === current}
          onClick={() => choose(id)}
          onKeyDown={(event) => step(event, index)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
