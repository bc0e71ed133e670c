/** Where `back` and `forward` lead. */
export class History<T> {
  /** Nearest last. */
  ahead: T[] = [];
  private behind: T[] = [];
  /** Entries before this place are past the limit. They are cut off in batches, which is cheaper than one each move. */
  private oldest = 0;

  constructor(private readonly limit: number) {}

  get previous(): T | undefined {
    return this.behind.length > this.oldest ? this.behind[this.behind.length - 1] : undefined;
  }

  /** Oldest first. */
  list(): T[] {
    return this.behind.slice(this.oldest);
  }

  push(entry: T): void {
    if (this.behind.push(entry) - this.oldest <= this.limit || ++this.oldest <= this.limit) return;
    this.behind = this.list();
    this.oldest = 0;
  }

  pop(): void {
    if (this.previous) this.behind.pop();
  }

  /** Empties the way back. */
  clear(): void {
    this.behind = [];
    this.oldest = 0;
  }
}
