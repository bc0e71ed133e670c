import { StateMachineError, throwUncaught, UnknownStateError } from '../states/errors.js';
import { equal } from '../values/equal.js';
import type { Wizard } from '../wizard/index.js';
import { Entries, type Entry } from './entries.js';
import { type Session, sharedLength, type Trail, trailFor, wayBack } from './trail.js';
import type { UrlFormat } from './url-format.js';
import type { UrlHistory } from './url-history.js';

interface Settings {
  readonly history: UrlHistory;
  readonly format: UrlFormat;
  readonly prefilled: boolean;
  readonly onError: (error: unknown) => void;
}

/**
 * When the browser has moved, the wizard follows as far as it may; then the history is made to mirror the wizard.
 * One thing is done at a time, and each from what the two hold then, so no order of events can leave them apart.
 */
export class Synchronizer<A> {
  readonly ready: Promise<void>;
  private markReady!: () => void;
  private readonly entries: Entries;
  private readonly unsubscribe: () => void;

  /** Where the history was when the two last agreed. */
  private agreed: Trail | undefined;
  /** The wizard's way back at that time. */
  private mirrored: Trail = [];
  private browserMayHaveMoved = true;
  /** The place at which an unfinished write began, unless the history has been seen elsewhere since. */
  private writtenFrom: string | undefined;
  /** Whether a move of the browser has been undone since the wizard turned busy. */
  private undone = false;
  private working = true;
  private stopped = false;

  constructor(
    private readonly wizard: Wizard<A>,
    private readonly session: Session<A>,
    private readonly settings: Settings,
  ) {
    this.ready = new Promise((resolve) => (this.markReady = resolve));
    this.entries = new Entries(settings.history, settings.format, () => {
      this.browserMayHaveMoved = true;
      // The wizard is ahead of the history, so even an entry that looks like the agreed one must be followed.
      if (this.writtenFrom && this.writtenFrom !== this.entries.place()) this.writtenFrom = this.agreed = undefined;
      this.wake();
    });
    this.unsubscribe = wizard.subscribe(({ busy }) => {
      this.undone &&= busy;
      this.wake();
    });
    // A sync that is stopped at once must touch nothing.
    void Promise.resolve().then(() => this.work());
  }

  stop(): void {
    if (this.stopped) return;
    this.stopped = true;
    this.unsubscribe();
    this.entries.close();
    this.markReady();
  }

  private wake(): void {
    if (!this.working) void this.work();
  }

  /** It awaits only what it must, so that the URL is written by the time that a step forward resolves. */
  private async work(): Promise<void> {
    this.working = true;
    try {
      for (let task = this.nextTask(); task; task = this.nextTask()) await task;
    } catch (error) {
      this.fail(error);
    }
    this.working = false;
    if (!this.session.busy) this.markReady();
  }

  /** Begins what is due, if anything is. */
  private nextTask(): Promise<void> | undefined {
    const way = wayBack(this.session);
    if (this.stopped || !way.length) return undefined;
    if (!this.browserMayHaveMoved) return equal(way, this.mirrored) ? undefined : this.mirror(false);

    const entry = this.locate();
    if (entry && !equal(entry.trail, this.agreed)) {
      return this.session.busy ? this.undo(entry) : this.follow(entry);
    }
    this.browserMayHaveMoved = false;
    return this.nextTask();
  }

  /** The current entry. One that others made from ours, as a link to `#help` does, takes the place of ours. */
  private locate(): Entry | undefined {
    const entry = this.entries.current();
    if (!entry) this.agreed = undefined;
    return entry && !entry.marked && entry.step === this.agreed?.at(-1) ? { ...entry, trail: this.agreed } : entry;
  }

  /**
   * A busy wizard drops its own buttons' clicks, so it drops the browser's too. It does so once: a user who insists
   * can leave, and if they stay the wizard follows when it is free.
   */
  private undo({ trail }: Entry): Promise<void> | undefined {
    const { agreed } = this;
    if (this.undone || !agreed || sharedLength(agreed, trail) < Math.min(agreed.length, trail.length)) return undefined;
    this.undone = true;
    return this.entries.go(agreed.length - trail.length).then(() => {});
  }

  private async follow(arrival: Entry): Promise<void> {
    const { trail } = arrival;
    this.browserMayHaveMoved = false;
    this.agreed = trail;
    try {
      await this.moveWizard(arrival);
    } catch (error) {
      if (!(error instanceof UnknownStateError)) throw error;
    }
    if (!equal(this.locate()?.trail, trail)) {
      // The browser has moved again. Should it come back before that is seen to, it must still be followed.
      this.agreed = undefined;
      return;
    }
    await this.mirror(true);
    // A router may have given the correction up for a move between two equal entries. It may also refuse it every time.
    if (this.agreed && this.agreed.at(-1) !== this.mirrored.at(-1)) await this.mirror(true);
  }

  /** Sends the wizard towards an entry's step. */
  private moveWizard({ step, marked }: Entry): Promise<unknown> | undefined {
    const { wizard, session } = this;
    const { journey } = session.draft;
    const way = wayBack(session);
    const here = way.at(-1)!;
    const target = step || here;
    // Like `previous`, going back validates nothing.
    const prefilled = this.settings.prefilled && !way.slice(0, -1).includes(target);
    // Asking for the current step would clear the issues and the error that it shows. A stored record's hub must
    // have its parts validated, though.
    if (target === here && !(prefilled && journey.here.stop?.hub && !wizard.view.error)) return undefined;
    const to = session.draft.planner.addressOf(target)?.step;
    // `goTo` takes an `aside` link wherever it leads, but a URL must start no work and end nothing for good.
    if (to && (to.transient || (to.ending && !to.reversible)) && session.linkAside(to)) return undefined;
    // Back and Forward leave an edit in hand, as `previous` does. A link ends it, as `goTo` does.
    return journey.editOrigin && marked && !prefilled ? wizard.edit(target) : wizard.goTo(target, { prefilled });
  }

  /** Goes back to the last entry that still holds, and writes the rest. */
  private async mirror(correcting: boolean): Promise<void> {
    let entry = this.locate();
    const url = entry?.url;
    let paused = correcting;
    while (entry && !this.stopped) {
      const way = wayBack(this.session);
      if (!way.length) return;
      const wanted = trailFor(this.session, entry.trail, correcting);
      const shared = sharedLength(entry.trail, wanted);
      // Only a push gives up the entries ahead. After an overwrite they would be wrong about what lies behind them.
      const mustPush = shared && shared === wanted.length - 1 && way.length > 1 && !entry.isLast;
      const surplus = entry.trail.length - (mustPush ? shared : Math.min(shared + 1, wanted.length));
      if (surplus <= 0) return this.write(correcting ? entry.url : url!, entry, wanted);

      if (paused) {
        const moved = await this.entries.go(-surplus);
        entry = this.entries.current();
        // How far the entries behind are is unknown now, so this one begins a trail of its own.
        if (entry && !moved)
          return this.write(url!, { ...entry, trail: [entry.step], marked: false }, wayBack(this.session).slice(-1));
      } else {
        // Going back would cancel a navigation that the application begins right after this move, so that goes first.
        paused = true;
        await this.entries.pause(0);
        const { trail } = entry;
        entry = this.locate();
        if (entry && !equal(entry.trail, trail)) return void (this.browserMayHaveMoved = true);
      }
    }
    this.agreed = undefined;
    this.mirrored = wayBack(this.session);
  }

  /** Makes `entry` and new ones after it the end of `wanted`. */
  private async write(url: string, entry: Entry, wanted: Trail): Promise<void> {
    this.mirrored = wayBack(this.session);
    const { length } = entry.trail;
    const { format } = this.settings;
    // A needless write is not harmless: a router may still be loading the entry, and start again.
    const holds = entry.marked && format.write(entry.url, entry.step) === format.write(url, wanted[length - 1]!);
    for (let end = holds ? length + 1 : length; end <= wanted.length && !this.stopped; end++) {
      this.writtenFrom = this.entries.place();
      const trail = wanted.slice(0, end);
      const writing = this.entries.write(end === length ? 'replace' : 'push', url, trail);
      if (!writing) continue;
      await writing;
      const now = this.entries.current();
      if (equal(now?.trail, trail)) continue;
      // A router gave the write up for another navigation. If that has not arrived, there is nothing to follow yet.
      this.agreed = this.entries.place() === this.writtenFrom ? now?.trail : undefined;
      return;
    }
    this.writtenFrom = undefined;
    this.agreed = wanted;
  }

  private fail(error: unknown): void {
    if (error instanceof StateMachineError && error.code === 'DISPOSED') return this.stop();
    try {
      this.settings.onError(error);
    } catch (thrown) {
      throwUncaught(thrown);
    }
  }
}
