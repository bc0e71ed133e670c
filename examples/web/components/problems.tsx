import { type Issue, StateMachineError } from 'stateyard';
import { ConflictError } from 'stateyard/store';

/** What went wrong that belongs to no field. The region is always there, so that screen readers announce it. */
export function Problems({ issues, error }: { issues: readonly Issue[]; error: unknown }) {
  const messages = issues.map(({ message }) => message);
  if (error) messages.push(explain(error));
  return (
    <div role="alert">
      {messages.map((message) => (
        <p key={message} className="notice problem">
          {message}
        </p>
      ))}
    </div>
  );
}

function explain(error: unknown): string {
  if (error instanceof ConflictError) return 'Nothing was paid from this tab, because another tab has the order now.';
  if (error instanceof StateMachineError && error.code === 'INTERRUPTED') {
    return 'A payment was under way, and may have gone through. Pay again to find out: you are charged only once.';
  }
  return 'The shop could not be reached. Your answers are still here: please try again.';
}
