import type { UrlHistory } from 'stateyard/browser';

export interface Quirks {
  /** Like a router: a write takes effect a task later, returns a promise, and is heard by listeners. Entries have keys. */
  router?: boolean;
  /** A router that gives no keys. */
  keyless?: boolean;
  /** How many entries are kept. */
  limit?: number;
}

/** A tab's history. As in a browser, `go` takes effect a task later, and out of range it does nothing at all. */
export class FakeHistory implements UrlHistory {
  entries: { url: string; state: unknown }[];
  index: number;
  readonly listeners = new Set<() => void>();
  private readonly keys: unknown[] = [];
  private moves = 0;

  constructor(
    urls: string[],
    readonly quirks: Quirks = {},
  ) {
    this.entries = urls.map((url) => ({ url, state: null }));
    this.index = urls.length - 1;
  }

  current() {
    const entry = this.entries[this.index]!;
    if (!this.keys.includes(entry)) this.keys.push(entry);
    return {
      ...structuredClone(entry),
      key: this.quirks.router && !this.quirks.keyless ? this.keys.indexOf(entry) : undefined,
    };
  }

  push(url: string, state: unknown) {
    return this.write(() => this.add(url, state));
  }

  replace(url: string, state: unknown) {
    return this.write(() => (this.entries[this.index] = { url, state: structuredClone(state) }));
  }

  go(delta: number) {
    if (!delta) throw new Error('go(0) reloads the page.');
    setTimeout(() => {
      if (!this.entries[this.index + delta]) return;
      this.index += delta;
      this.moves++;
      this.tell();
    }, 1);
  }

  listen(listener: () => void) {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Adds an entry and tells nobody, as another script's `pushState` does. */
  add(url: string, state: unknown = null) {
    this.entries = [...this.entries.slice(0, this.index + 1), { url, state: structuredClone(state) }];
    this.entries = this.entries.slice(-(this.quirks.limit ?? Infinity));
    this.index = this.entries.length - 1;
  }

  /** Adds an entry and tells the listeners, as a link within the page does. */
  visit(url: string) {
    this.add(url);
    this.moves++;
    this.tell();
  }

  tell() {
    for (const listener of [...this.listeners]) listener();
  }

  private write(change: () => unknown) {
    if (!this.quirks.router) return void change();
    const { moves } = this;
    return new Promise<void>((resolve) =>
      setTimeout(() => {
        // A router gives a navigation up when the user makes another.
        if (this.moves === moves) change();
        resolve();
        setTimeout(() => this.tell(), 1);
      }, 1),
    );
  }
}
