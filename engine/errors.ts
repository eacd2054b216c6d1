/** Stable names of what can go wrong. Programs may rely on these; messages may be reworded. */
export type ErrorCode =
  | 'syntax'
  | 'unknown-name'
  | 'dimension-mismatch'
  | 'type-mismatch'
  | 'bad-value'
  | 'not-finite'
  | 'out-of-range'
  | 'requirement'
  | 'no-solution'
  | 'cycle'
  | 'duplicate-id'
  | 'bad-document'
  | 'newer-format'
  | 'bad-file'
  | 'limit'
  | 'usage'
  | 'node-failed';

/** A stretch of a formula, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A suggested repair: put `text` in place of the span. */
export interface Mend extends Span {
  readonly text: string;
}

/** Where an error lies, as far as it is known. Each layer that an error passes adds what it knows. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** Keys from the root of a document to the part at fault. */
  readonly path?: readonly (string | number)[];
  /** The node's id; inside a subgraph or a body, the dotted path to it. */
  readonly node?: string;
  /** The node's field, dotted when nested: `expr`, `inputs.T1`. */
  readonly field?: string;
  readonly formula?: string;
  readonly span?: Span;
  readonly mends?: readonly Mend[];
}

export class NomographError extends Error {
  override readonly name = 'NomographError';
  readonly code: ErrorCode;
  /** The message without the node's id before it. */
  readonly reason: string;
  readonly node: string | undefined;
  readonly place: Place;

  constructor(code: ErrorCode, reason: string, place: Place = {}) {
    super(place.node === undefined ? reason : `${place.node}: ${reason}`);
    this.code = code;
    this.reason = reason;
    this.node = place.node;
    this.place = place;
  }

  /** The same error with the gaps in its place filled. */
  at(place: Place): NomographError {
    return new NomographError(this.code, this.reason, { ...place, ...this.place });
  }

  toJSON(): ErrorRecord {
    const { node, path: _path, ...place } = this.place;
    return { node: node ?? null, code: this.code, message: this.message, ...place };
  }
}

/** An error as plain data, the form that results and JSON output hold. */
export interface ErrorRecord extends Omit<Place, 'node' | 'path'> {
  readonly node: string | null;
  readonly code: ErrorCode;
  readonly message: string;
}

/** The message of an error record or a warning, without the node's id before it. */
export function reasonIn({ node, message }: Pick<ErrorRecord, 'node' | 'message'>): string {
  return node !== null && message.startsWith(`${node}: `) ? message.slice(node.length + 2) : message;
}

/** Runs `work`, adding `place` to any NomographError that it throws. */
export function located<Result>(place: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof NomographError ? error.at(place) : error;
  }
}

/** Runs `work`, and turns to `otherwise` if it is refused. Any other error is a fault of the program, and goes on up. */
export function attempt<Result>(work: () => Result, otherwise: (error: NomographError) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof NomographError) return otherwise(error);
    throw error;
  }
}

/** Nothing if `work` is refused. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  return attempt<Result | undefined>(work, () => undefined);
}

/** The words of anything that was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function applyMend(formula: string, mend: Mend): string {
  return formula.slice(0, mend.start) + mend.text + formula.slice(mend.end);
}
