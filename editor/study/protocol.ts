import type { Column, Design, MonteCarloResults, Row, SensitivityResults } from '../../index.ts';
import type { Source } from '../files/source.ts';

/** One line of a form: a node, and what was typed for it. */
export interface Entry {
  readonly id: string;
  readonly text: string;
}

/** What the user has asked of a study. Each study reads the fields that it shows. */
export interface Form {
  readonly vary: readonly Entry[];
  /** The results that it gives; for `solve` each with its target, or a check. */
  readonly get: readonly Entry[];
  readonly samples: string;
  readonly seed: string;
  readonly maximise: boolean;
  readonly file?: { readonly name: string; readonly bytes: Uint8Array };
  readonly decimalMark?: '.' | ',';
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly warnings: readonly string[];
}

/** What each study gives. */
export interface Outcomes {
  readonly sweep: Table;
  readonly batch: Table;
  readonly montecarlo: MonteCarloResults;
  readonly sensitivity: SensitivityResults;
  readonly solve: Design;
  readonly optimise: Design;
}

export type StudyName = keyof Outcomes;
export type FileFormat = 'csv' | 'xlsx';

export interface Request {
  readonly study: StudyName;
  readonly source: Source;
  readonly form: Form;
  /** The outcome is the table as a file of this format. */
  readonly format?: FileFormat;
}

export type Answer =
  | { readonly type: 'progress'; readonly share: number }
  | { readonly type: 'done'; readonly outcome: Outcomes[StudyName] | (string | Uint8Array)[] }
  | { readonly type: 'failed'; readonly message: string };
