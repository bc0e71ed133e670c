import { FollowUpError, NotificationError } from '../states/errors.js';
import { equal } from '../values/equal.js';
import { type Issue, IssuesError } from './issues.js';

const NO_ISSUES: readonly Issue[] = Object.freeze([]);

/** What the user is being told: issues to mend, and the last failure. */
export class Feedback {
  issues = NO_ISSUES;
  error: unknown;
  /** What the last validation on blur threw. The next one that gets an answer takes it back. */
  private checkError: unknown;

  clear(): void {
    this.issues = NO_ISSUES;
    this.error = undefined;
  }

  show(issues: readonly Issue[]): void {
    if (equal(issues, this.issues)) return;
    this.issues = issues.length ? Object.freeze(issues.map((issue) => Object.freeze({ ...issue }))) : NO_ISSUES;
  }

  /** Shows an `IssuesError` as issues, wherever in a command it was thrown, and anything else as the error. */
  showFailure(error: unknown): void {
    const thrown = error instanceof NotificationError ? error.errors : [error];
    const causes = thrown.map((each) => (each instanceof FollowUpError ? each.cause : each));
    const forTheUser = causes.filter((each) => each instanceof IssuesError);
    if (forTheUser.length) this.show(forTheUser.flatMap(({ issues }) => issues));
    if (forTheUser.length < causes.length) this.error = error;
  }

  /** Shows what a validation on blur found for these fields; for the whole step, if there are none. */
  showCheck(fields: readonly string[], issues: readonly Issue[]): void {
    if (this.error === this.checkError) this.error = undefined;
    if (fields.length) this.replace(fields, concerning(fields, issues));
    else this.show(issues);
  }

  showFailedCheck(fields: readonly string[], error: unknown): void {
    if (error instanceof IssuesError) this.showCheck(fields, error.issues);
    else this.error = this.checkError = error;
  }

  /** The shown issues of these fields; of all, if there are none. */
  about(fields: readonly string[]): readonly Issue[] {
    return concerning(fields, this.issues);
  }

  /** Shows `issues` in place of those of these fields. */
  replace(fields: readonly string[], issues: readonly Issue[]): void {
    const others = this.issues.filter(({ field }) => field === undefined || !fields.includes(field));
    const replaced = fields.length ? this.about(fields) : [];
    if (!equal(issues, replaced)) this.show([...others, ...issues]);
  }
}

function concerning(fields: readonly string[], issues: readonly Issue[]): readonly Issue[] {
  return fields.length ? issues.filter(({ field }) => field !== undefined && fields.includes(field)) : issues;
}
