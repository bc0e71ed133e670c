import { FollowUpError, NotificationError } from '../../states/errors.js';
import { equal } from '../../values/equal.js';
import { type Issue, issuesAt, IssuesError } from '../steps/issues.js';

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

  /** Shows an `IssuesError` as issues, wherever in a command it was thrown, and anything else as the error. Returns those issues. */
  showFailure(error: unknown): readonly Issue[] {
    const thrown = error instanceof NotificationError ? error.errors : [error];
    const causes = thrown.map((each) => (each instanceof FollowUpError ? each.cause : each));
    const forTheUser = causes.filter((each) => each instanceof IssuesError);
    const issues = forTheUser.flatMap((each) => each.issues);
    if (forTheUser.length) this.show(issues);
    if (forTheUser.length < causes.length) this.error = error;
    return issues;
  }

  /** Shows what a validation on blur found at these paths; for the whole step, if there are none. */
  showCheck(paths: readonly string[], issues: readonly Issue[]): void {
    if (this.error === this.checkError) this.error = undefined;
    const [shown, found] = [concerning(paths, this.issues), concerning(paths, issues)];
    if (!equal(found, shown)) this.show([...this.issues.filter((issue) => !shown.includes(issue)), ...found]);
  }

  showFailedCheck(paths: readonly string[], error: unknown): void {
    if (error instanceof IssuesError) this.showCheck(paths, error.issues);
    else this.error = this.checkError = error;
  }
}

/** The issues at or under these paths; all, if there are none. */
export function concerning(paths: readonly string[], issues: readonly Issue[]): readonly Issue[] {
  return paths.length ? issues.filter((issue) => paths.some((path) => issuesAt([issue], path).length)) : issues;
}
