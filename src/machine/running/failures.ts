import { messageOf, NotificationError } from '../../states/errors.js';

/** What went wrong during one command. */
export class Failures {
  /** What notifications threw. */
  private readonly errors: unknown[] = [];
  private failure: { readonly error: unknown } | undefined;

  get failed(): boolean {
    return this.failure !== undefined;
  }

  /** A notification threw. */
  note(error: unknown): void {
    this.errors.push(error);
  }

  /** The command fails with this error. */
  fail(error: unknown): void {
    if (this.failure && this.failure.error !== error) this.note(this.failure.error);
    this.failure = { error };
  }

  /** Throws the one error that stands for all, if there were any. */
  raise(stateName: string | undefined): void {
    const { failure } = this;
    if (this.errors.length) {
      const errors = failure ? [...this.errors, failure.error] : this.errors;
      const more = errors.length > 1 ? ` (and ${errors.length - 1} more, in errors)` : '';
      const where = stateName === undefined ? 'The command was carried out' : `The machine is in ${stateName}`;
      throw new NotificationError(`${where}, but a notification threw: ${messageOf(errors[0])}${more}`, { errors });
    }
    if (failure) throw failure.error;
  }
}
