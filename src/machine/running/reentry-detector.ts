import { DefinitionError } from '../../states/errors.js';

/** No guard that asks about other links, whose guards ask again, goes deeper than this unless it goes in a circle. */
const DEEPEST = 64;

/** Stops a query that reads a guard that makes the query again, before the stack overflows. */
export class ReentryDetector {
  private depth = 0;
  /** Lasts until the outermost query ends, so that code which catches the error cannot set off the circle again. */
  private circling = false;

  /** Gives what `read` gives. `query` names it in the error. */
  watch<T>(query: string, read: () => T): T {
    if ((this.circling ||= this.depth === DEEPEST)) {
      throw new DefinitionError(
        `A guard, filter or deadline asks for ${query}, which reads it again, without end. Have it read only the switches that it is given.`,
        { code: 'RECURSIVE_GUARD' },
      );
    }
    this.depth++;
    try {
      return read();
    } finally {
      if (!--this.depth) this.circling = false;
    }
  }
}
