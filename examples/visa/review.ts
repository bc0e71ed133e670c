import type { RouteStep } from 'stateyard';
import type { Application } from './application.js';

/** The lines of a review. It knows no step and no field: the view's steps have it all. */
export function reviewOf(steps: readonly RouteStep<Application>[]): string[] {
  return steps
    .filter(({ status }) => status === 'done')
    .flatMap(({ title, skipped, answers, parts }) => [
      skipped ? `${title} (skipped)` : title,
      ...indent(answers.map(({ field, value }) => `${field}: ${String(value)}`)),
      ...indent(parts.flatMap((part) => reviewOf(part.steps))),
    ]);
}

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
