import { wrongArgument } from '../../states/arguments.js';
import { nameError, StateMachineError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';

/** Something that the user must mend. */
export interface Issue {
  readonly message: string;
  /** The answer that it concerns. */
  readonly field?: string;
  /** The whole path, when the answer is nested. */
  readonly path?: readonly PropertyKey[];
  /** By which to translate it. The library's own are 'unfinished', 'too-few', 'too-many' and 'stale'. */
  readonly code?: unknown;
  /** The id of the hub's part that it concerns. */
  readonly part?: string;
}

/** The issues at this path or under it. */
export function issuesAt(issues: readonly Issue[], path: string): readonly Issue[] {
  return issues.filter((issue) => {
    const name = issue.path?.length ? issue.path.map(String).join('.') : issue.field;
    return issue.field === path || (name !== undefined && `${name}.`.startsWith(`${path}.`));
  });
}

/** `issue` about the place with these keys, in the shape that a schema's issue has. */
export function placed(issue: Issue, path: readonly PropertyKey[]): Issue {
  if (!path.length) return issue;
  return path.length > 1 ? { ...issue, field: String(path[0]), path } : { ...issue, field: String(path[0]) };
}

/** Throws unless `issues` is a list of issues. */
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
