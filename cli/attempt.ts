import { type ErrorRecord, NomographError } from '../engine/errors.ts';

/** For a command that takes several files: one file's error is noted, and the others are still dealt with. */
export function attempt<Result>(work: () => Result, onError: (error: ErrorRecord) => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof NomographError) return onError(error.toJSON());
    throw error;
  }
}
