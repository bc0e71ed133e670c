import { isText, listOf } from '../machine/index.js';
import { equal } from '../values/equal.js';
import { isObject, isPlainObject, isThenable } from '../values/kinds.js';
import type { Trail } from './trail.js';
import type { UrlFormat } from './url-format.js';
import type { UrlHistory } from './url-history.js';

/** The member of `history.state` that lists the steps of the entries behind, so that a reload does not lose them. */
const MARK = 'stateyard';

/** How many milliseconds to wait for `go`. A browser says nothing when it has dropped the entry, or moves only a frame. */
const PATIENCE = 1000;

/** A history entry on the wizard's page. */
export interface Entry {
  readonly url: string;
  readonly step: string;
  /** Others' entries may lie in between, so going back by its places may fall short, but never too far. */
  readonly trail: Trail;
  readonly marked: boolean;
  /** Whether it is known that none of the wizard's entries lies ahead. */
  readonly isLast: boolean;
}

/** Reads and writes a history in terms of steps. */
export class Entries {
  private lastKey = 0;
  private onMove: (() => void) | undefined;
  private stopWaiting: (() => void) | undefined;
  private readonly stopListening: () => void;

  /** `onChange` hears of what others may have done to the history. */
  constructor(
    private readonly history: UrlHistory,
    private readonly format: UrlFormat,
    onChange: () => void,
  ) {
    this.stopListening = history.listen(() => (this.onMove ?? onChange)());
  }

  /** Undefined on another page. */
  current(): Entry | undefined {
    const { url, state } = this.history.current();
    const step = this.format.read(url);
    if (step === undefined) return undefined;
    const mark = markIn(state);
    const marked = mark?.scope === this.format.scope && listOf(isText)(mark.behind);
    return {
      url,
      step,
      marked,
      isLast: mark?.key === this.lastKey,
      trail: [...(marked ? (mark.behind as Trail) : []), step],
    };
  }

  /** Changes when the history arrives at another entry, on any page. Without a router's key, a copy looks the same. */
  place(): string {
    const { url, state, key = markIn(state)?.key } = this.history.current();
    return `${key} ${url}`;
  }

  /** Makes the current entry, or a new one, the end of `trail`. The rest of its URL is that of `url`. */
  write(how: 'push' | 'replace', url: string, trail: Trail): PromiseLike<unknown> | undefined {
    const { state } = this.history.current();
    const key = Math.random();
    if (how === 'push' || this.current()?.isLast) this.lastKey = key;
    const mark = { [MARK]: { scope: this.format.scope, behind: trail.slice(0, -1), key } };
    // A state that has no room for the mark is not ours to overwrite.
    const bare = how === 'push' ? mark : (state ?? mark);
    const next = isPlainObject(state) ? { ...state, ...mark } : bare;
    const outcome = this.history[how](this.format.write(url, trail.at(-1)!), next);
    return isThenable(outcome) ? outcome : undefined;
  }

  /** Resolves to whether the history has moved. */
  async go(delta: number): Promise<boolean> {
    const place = this.place();
    const { trail } = this.current()!;
    const hasMoved = (): boolean => this.place() !== place || !equal(this.current()!.trail, trail);
    try {
      const ended = this.pause(PATIENCE);
      this.onMove = () => hasMoved() && this.stopWaiting?.();
      const outcome = this.history.go(delta);
      this.onMove();
      await Promise.race([ended, Promise.resolve(outcome).then(() => ended)]);
      return hasMoved();
    } finally {
      this.onMove = undefined;
      this.stopWaiting?.();
    }
  }

  /** Waits so long, or until `close`. */
  pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.stopWaiting = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  close(): void {
    this.stopListening();
    this.stopWaiting?.();
  }
}

function markIn(state: unknown): Record<string, unknown> | undefined {
  return isObject(state) && isObject(state[MARK]) ? state[MARK] : undefined;
}
