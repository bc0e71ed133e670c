import { wrongArgument } from '../states/arguments.js';
import { nameError, StateMachineError } from '../states/errors.js';
import { isObject } from '../values/kinds.js';

/** Something that the user must mend. */
export interface Issue {
  readonly message: string;
  /** The answer that it concerns. */
  readonly field?: string;
  /** The whole path, when the answer is nested. */
  readonly path?: readonly PropertyKey[];
}

export function checkIssues(what: string, issues: unknown): readonly Issue[] {
  if (!Array.isArray(issues)) throw wrongArgument(what, 'a list of issues, such as [{ message, field }]', issues);
  for (const issue of issues as unknown[]) {
    if (isObject(issue) && typeof issue.message === 'string') continue;
    throw wrongArgument(`${what} has a wrong item. Each`, 'an issue, such as { message, field }', issue);
  }
  return issues as Issue[];
}

/** Thrown by a step's `onRun` or action to show issues to the user. */
export class IssuesError extends StateMachineError {
  static {
    nameError(this, 'IssuesError');
  }

  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const messages = checkIssues("An IssuesError's argument", issues).map(({ message }) => message);
    super(messages.join('; '), { code: 'ISSUES' });
    this.issues = issues;
  }
}
