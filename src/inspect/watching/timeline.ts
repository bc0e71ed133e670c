import type { Change } from './sketch.js';

/** How many entries are kept, and how many moves, notes and changes of each. */
const MOST_ENTRIES = 200;
const MOST_DETAILS = 12;

/** One move of a command. */
export interface Move {
  readonly from: string | undefined;
  readonly to: string;
  readonly cause: string;
}

/** One command, and all that followed from it. It holds only short texts, so it keeps nothing of the program alive. */
export class Entry {
  outcome: 'running' | 'done' | 'refused' | 'failed' = 'running';
  /** How many like commands in a row it stands for. The times are those of the last. */
  times = 1;
  startedAt = Date.now();
  milliseconds = 0;
  /** The latest. */
  readonly moves: Move[] = [];
  earlierMoves = 0;
  /** Why it was refused, and what was thrown. */
  readonly notes: string[] = [];
  readonly changes = new Map<string, Change>();
  hasMoreChanges = false;
  /** Counts the times that any of this changed. */
  revision = 0;

  constructor(readonly command: string) {}

  get isEmpty(): boolean {
    return !this.moves.length && !this.notes.length && !this.changes.size;
  }

  addMove(move: Move): void {
    if (this.moves.push(move) <= MOST_DETAILS) return;
    this.moves.shift();
    this.earlierMoves++;
  }

  addNote(note: string): void {
    if (!this.notes.includes(note) && this.notes.push(note) > MOST_DETAILS) this.notes.shift();
  }

  addChanges(changes: Iterable<Change>): void {
    for (const change of changes) {
      const first = this.changes.get(change.path);
      if (!first && this.changes.size === MOST_DETAILS) return void (this.hasMoreChanges = true);
      this.changes.set(change.path, { ...change, before: (first ?? change).before });
    }
  }

  /** Whether `next` tells nothing new: a tick after a tick, or one more keystroke in a field. */
  isRepeatedBy(next: Entry): boolean {
    const gist = ({ command, outcome, notes, changes }: Entry): string =>
      JSON.stringify([command, outcome, notes, command === 'tick' || [...changes.keys()]]);
    return !this.moves.length && !next.moves.length && gist(this) === gist(next);
  }

  absorb(next: Entry): void {
    this.times++;
    this.startedAt = next.startedAt;
    this.milliseconds = next.milliseconds;
    this.hasMoreChanges ||= next.hasMoreChanges;
    this.addChanges(next.changes.values());
    this.revision++;
  }
}

/** The latest entries, oldest first. */
export class Timeline {
  readonly entries: Entry[] = [];
  dropped = 0;

  add(entry: Entry): void {
    if (this.entries.push(entry) <= MOST_ENTRIES) return;
    this.entries.shift();
    this.dropped++;
  }

  remove(entry: Entry): void {
    const place = this.entries.lastIndexOf(entry);
    if (place >= 0) this.entries.splice(place, 1);
  }

  /** Folds an entry that has ended into the one before, if it repeats that. */
  fold(entry: Entry): void {
    const previous = this.entries[this.entries.lastIndexOf(entry) - 1];
    if (!previous?.isRepeatedBy(entry)) return;
    previous.absorb(entry);
    this.remove(entry);
  }

  clear(): void {
    this.entries.length = this.dropped = 0;
  }
}
