import { wrongArgument } from '../../states/arguments.js';
import { endlessSubscriber, LOOP_LIMIT } from './loop-detector.js';

/** Something that a user interface can draw and follow. */
export interface ViewSource<TView> {
  /** Frozen, and the same object until the next change. */
  readonly view: TView;
  /** Calls `listener` at once and after each change; returns the function that stops it. */
  subscribe(listener: (view: TView) => void): () => void;
}

interface Subscription<TView> {
  readonly listener: (view: TView) => void;
  seen: TView | undefined;
}

/** Keeps a view until it is outdated, and tells each subscriber of each newest view once. */
export class Publisher<TView> implements ViewSource<TView> {
  private current: TView | undefined;
  private readonly subscriptions = new Set<Subscription<TView>>();
  private publishing = false;
  private calledAgain = false;

  constructor(private readonly read: () => TView) {}

  get view(): TView {
    return (this.current ??= this.read());
  }

  subscribe(listener: (view: TView) => void): () => void {
    if (typeof listener !== 'function') throw wrongArgument('A listener', 'a function', listener);
    const subscription: Subscription<TView> = { listener, seen: undefined };
    const stop = (): void => void this.subscriptions.delete(subscription);
    this.subscriptions.add(subscription);
    try {
      this.tell(subscription);
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  }

  outdate(): void {
    this.current = undefined;
  }

  /** A listener may give a command, which publishes again. That waits for this round, so the stack does not grow. */
  publish(failures: { note(error: unknown): void }): void {
    this.calledAgain = true;
    if (this.publishing) return;
    this.publishing = true;
    for (let round = 0; this.calledAgain && round < LOOP_LIMIT; round++) {
      this.calledAgain = false;
      for (const subscription of this.subscriptions) {
        try {
          this.tell(subscription);
        } catch (error) {
          failures.note(error);
        }
      }
    }
    this.publishing = false;
    if (this.calledAgain) failures.note(endlessSubscriber());
  }

  private tell(subscription: Subscription<TView>): void {
    const { view } = this;
    const { listener, seen } = subscription;
    if (seen !== view) listener((subscription.seen = view));
  }
}
