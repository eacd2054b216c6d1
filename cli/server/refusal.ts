/** A request that is not carried out, with the HTTP status and the reason for the user. */
export class Refusal extends Error {
  readonly status: number;
  /** For a conflict: the version that is on disk. */
  readonly version: string | undefined;

  constructor(status: number, reason: string, version?: string) {
    super(reason);
    this.status = status;
    this.version = version;
  }
}
