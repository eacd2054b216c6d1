import type { ComponentType } from 'react';
import type { Language, Text } from '../engine/document/fields.ts';
import type { Results, Typed } from '../index.ts';
import type { Source } from './files/source.ts';

export type Theme = 'light' | 'dark';

/** What the shell gives to a view. */
export interface ViewProps {
  /** The document as it stands, with the files that it names. It is plain data, which `compileSource` takes in any thread. */
  readonly source: Source;
  /** Those of `source`; nothing while they are being computed. */
  readonly results: Results | undefined;
  readonly language: Language;
  readonly theme: Theme;
  /** Sets inputs and pins computed values, as one undo step. A bad value throws a NomographError and changes nothing. */
  setInputs(values: Readonly<Record<string, Typed>>): void;
  /** Goes to a node on the canvas, by its dotted path. */
  reveal(path: string): void;
}

/** A tab beside the canvas. It fills the window to the right of the inputs panel, and is loaded when it is first shown. */
export interface View {
  readonly id: string;
  readonly title: Text;
  load(): Promise<{ readonly default: ComponentType<ViewProps> }>;
}
