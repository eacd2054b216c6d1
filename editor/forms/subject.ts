import { createContext, useContext } from 'react';
import type { Path } from '../../engine/document/schema.ts';
import type { Source } from '../files/source.ts';
import { useEditor, useSession } from '../shell/context.ts';
import type { Effect } from '../widgets/typing.ts';
import { type Edited, fieldEdits } from './field-edits.ts';
import type { Form } from './form.ts';

export const Subject = createContext<Edited>(undefined as never);

export interface ControlProps {
  readonly form: Form;
  readonly path: Path;
  readonly value: unknown;
  readonly label: string;
  /** The user has just asked for this field. */
  readonly autoFocus?: boolean;
}

export interface Changes extends Edited {
  /** Throws if the value is refused. */
  put(value: unknown): void;
  /** Tells the user if the value is refused. */
  set(value: unknown): void;
  /** For a text field. Emptying an optional one removes it. */
  live(read: (text: string, before: Source) => unknown): Effect;
  onCommit(read: (text: string) => unknown): Effect;
}

export function useChanges({ form, path }: Pick<ControlProps, 'form' | 'path'>): Changes {
  const editor = useEditor();
  const { bench } = useSession();
  const subject = useContext(Subject);
  const put = (value: unknown): void => bench.apply(fieldEdits(bench.state.source, subject, path, value));
  const valueOf = (text: string, read: (text: string) => unknown): unknown =>
    form.optional && text.trim() === '' ? undefined : read(text);
  return {
    ...subject,
    put,
    set: (value) => void editor.attempt(() => put(value)),
    live: (read) => ({
      live: (text, source) =>
        fieldEdits(
          source,
          subject,
          path,
          valueOf(text, () => read(text, source)),
        ),
    }),
    onCommit: (read) => ({ commit: (text) => put(valueOf(text, read)) }),
  };
}
