import type { ModelState } from '../describe/model.js';

/** A fault in the shape of a graph. */
export interface Problem {
  readonly code:
    | 'unreachable'
    | 'dead-end'
    | 'no-way-to-end'
    | 'shadowed-link'
    | 'lost-answers'
    | 'part-never-ends'
    | 'region-never-ends'
    | (string & {});
  /** The state that it concerns; for a link, the state that declares it, or `anyState`. */
  readonly state: string;
  /** What is wrong, and how to mend it. */
  readonly message: string;
}

/** A problem whose message begins with the state's name. */
export function problemOf<S>({ name }: ModelState<S>, code: Problem['code'], text: string): Problem {
  return { code, state: name, message: `${name} ${text}` };
}
