import { copySelection, enter, groupSelection, paste, removeSelection } from '../model/building.ts';
import { boundsOf } from '../scene/geometry.ts';
import { say } from '../text/say.ts';
import type { Editor } from './editor.ts';

/** Where a shortcut works: everywhere; with a document open; the same, but not in the midst of typing; or only on the canvas. */
type Reach = 'anywhere' | 'document' | 'settled' | 'canvas';

export interface Command {
  /** The first is the one that is shown. */
  readonly keys: readonly string[];
  /** One without a title is left out of the list of shortcuts. */
  readonly title?: string;
  readonly reach: Reach;
  run(editor: Editor): unknown;
}

export function pickFiles(editor: Editor): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', accept: '.json', multiple: true });
  picker.addEventListener('change', () => void editor.openFiles([...picker.files!]));
  picker.click();
}

function inspect(editor: Editor, field: 'id' | 'first'): void {
  const [id] = editor.session.bench.state.selection;
  editor.show({ showsSide: true, tab: 'inspector', caret: { id, field } });
}

function focusRegion(by: number): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-region]')];
  const at = regions.findIndex((region) => region.contains(document.activeElement));
  regions.at((at + by) % regions.length)?.focus();
}

async function duplicate({ session, services }: Editor): Promise<void> {
  const text = copySelection(session);
  const { selection } = session.bench.state;
  const { x, y, height } = boundsOf(session.stage.store.getState().boxes.filter(({ id }) => selection.includes(id)));
  if (text) await paste(session, text, [x, y + height + 20], services.host);
}

const search = (editor: Editor): void => editor.show({ dialog: { type: 'search' } });

const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;

export const commands = (): readonly Command[] => [
  { keys: ['Ctrl+O'], title: say('Open a file'), reach: 'anywhere', run: pickFiles },
  { keys: ['Ctrl+S'], title: say('Save'), reach: 'document', run: (editor) => editor.save() },
  {
    keys: ['Ctrl+Shift+S'],
    title: say('Save as'),
    reach: 'document',
    run: (editor) => editor.show({ dialog: { type: 'saveAs' } }),
  },
  { keys: ['Ctrl+Z'], title: say('Undo'), reach: 'settled', run: ({ session }) => session.bench.undo() },
  {
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    title: say('Redo'),
    reach: 'settled',
    run: ({ session }) => session.bench.redo(),
  },
  { keys: ['Ctrl+K'], title: say('Find a node'), reach: 'document', run: search },
  // Elsewhere, as in the report, it is the browser's own search.
  { keys: ['Ctrl+F'], reach: 'canvas', run: search },
  { keys: ['F6'], title: say('Next panel'), reach: 'anywhere', run: () => focusRegion(1) },
  { keys: ['Shift+F6'], reach: 'anywhere', run: () => focusRegion(-1) },
  {
    keys: ['A', 'Shift+A', 'Space'],
    title: say('Add node'),
    reach: 'canvas',
    run: (editor) => editor.show({ dialog: { type: 'palette', at: editor.viewport?.spot } }),
  },
  {
    keys: ['Delete', 'Backspace'],
    title: say('Delete'),
    reach: 'canvas',
    run: ({ session }) => removeSelection(session),
  },
  { keys: ['F2'], title: say('Rename'), reach: 'canvas', run: (editor) => inspect(editor, 'id') },
  { keys: ['Ctrl+D'], title: say('Duplicate'), reach: 'canvas', run: duplicate },
  { keys: ['Ctrl+G'], title: say('Make a subgraph'), reach: 'canvas', run: ({ session }) => groupSelection(session) },
  {
    keys: ['Ctrl+A'],
    title: say('Select all'),
    reach: 'canvas',
    run: ({ session }) => session.bench.select([...session.stage.positions.keys()]),
  },
  {
    keys: ['Enter'],
    title: say('Open or edit the selected node'),
    reach: 'canvas',
    run(editor) {
      const [id] = editor.session.bench.state.selection;
      if (id !== undefined && !enter(editor.session, id)) inspect(editor, 'first');
    },
  },
  {
    keys: ['Escape'],
    title: say('Select nothing, or go up'),
    reach: 'canvas',
    run: ({ session: { bench } }) => (bench.state.selection.length > 0 ? bench.select([]) : bench.leave()),
  },
  { keys: ['L'], title: say('Lay out automatically'), reach: 'canvas', run: ({ session }) => session.stage.tidy() },
  { keys: ['F', 'Home'], title: say('Show all'), reach: 'canvas', run: ({ viewport }) => viewport?.fit() },
  { keys: ['+', '='], title: say('Zoom in'), reach: 'canvas', run: ({ viewport }) => viewport?.zoom(1.25) },
  { keys: ['-'], title: say('Zoom out'), reach: 'canvas', run: ({ viewport }) => viewport?.zoom(0.8) },
  { keys: ['?'], reach: 'canvas', run: (editor) => editor.show({ dialog: { type: 'shortcuts' } }) },
  ...Object.entries(arrows).map(([key, direction]): Command => ({
    keys: [key],
    reach: 'canvas',
    run: ({ viewport }) => viewport?.step(direction),
  })),
];

/** A letter goes by its place on the keyboard if it is not a Latin one, so that shortcuts work in a Russian layout too. */
export function keysOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const letter = /^[a-z]$/iu.test(key)
    ? key.toUpperCase()
    : /^\p{L}$/u.test(key)
      ? /^Key(.)$/u.exec(code)?.[1]
      : undefined;
  const name = letter ?? (key === ' ' ? 'Space' : key);
  const shifted = shiftKey && (letter !== undefined || name.length > 1);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shifted && 'Shift', name].filter(Boolean).join('+');
}

function reaches(reach: Reach, { state }: Editor, target: EventTarget | null): boolean {
  const element = target instanceof Element ? target : document.body;
  if (reach === 'anywhere') return !state.dialog;
  if (!state.session || state.page === 'gallery') return false;
  if (reach === 'document') return true;
  // A value's popover stays open after a pin, which is then the thing to undo.
  if (state.dialog && (reach === 'canvas' || state.dialog.type !== 'value')) return false;
  // A field that is being typed in has its own undo, as has every field of a view.
  if (reach === 'settled') return !element.matches('[data-typing="true"], .view :is(input, textarea)');
  return state.page === 'graph' && (element === document.body || element.matches('.surface'));
}

/** Gives the editor the keyboard and the clipboard of the page. */
export function listenForCommands(editor: Editor): void {
  addEventListener('keydown', (event) => {
    const keys = keysOf(event);
    if (event.defaultPrevented) return;
    const command = commands().find((each) => each.keys.includes(keys) && reaches(each.reach, editor, event.target));
    if (!command && keys === 'Escape' && !editor.state.dialog) document.querySelector<HTMLElement>('.surface')?.focus();
    if (!command) return;
    event.preventDefault();
    // A question about where to save is answered only by its own buttons.
    if (editor.state.dialog?.type === 'saveAs' || editor.state.dialog?.type === 'conflict') return;
    // What is typed in a field that waits for Enter belongs in the file too.
    if (
      command.reach === 'document' &&
      event.target instanceof HTMLElement &&
      event.target.matches('[data-typing="true"]')
    )
      event.target.blur();
    void editor.attempt(() => command.run(editor));
  });
  for (const type of ['copy', 'cut'] as const) {
    addEventListener(type, (event) => {
      if (!reaches('canvas', editor, document.activeElement) || String(getSelection()) !== '') return;
      const text = copySelection(editor.session);
      if (text === undefined) return;
      event.preventDefault();
      event.clipboardData!.setData('text/plain', text);
      if (type === 'cut') void editor.attempt(() => removeSelection(editor.session));
    });
  }
  addEventListener('paste', ({ clipboardData }) => {
    if (!reaches('canvas', editor, document.activeElement)) return;
    const text = clipboardData!.getData('text/plain');
    void editor.attempt(() => paste(editor.session, text, editor.viewport!.spot, editor.services.host));
  });
}
