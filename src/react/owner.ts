import * as React from 'react';
import { wrongArgument } from '../states/arguments.js';
import { StateMachineError, throwUncaught } from '../states/errors.js';
import { isObject, isThenable } from '../values/kinds.js';

/**
 * Starts a new machine or wizard, with whatever must come before or after the start. It may be async.
 * What it gives to `onCleanUp` is called before the machine is disposed, last first; or at once, if that has happened.
 */
export type SetUp<T> = (subject: T, onCleanUp: (cleanUp: () => unknown) => void) => unknown;

export interface Ownable {
  dispose(): unknown;
}

/**
 * With `Activity` (React 19.2) a component can lose its effects and keep its state, so only `remove` shows its end.
 * Before that version, React skips `remove` for a component that goes while suspended, so losing the effects must do.
 */
export const OUTLIVES_EFFECTS = 'Activity' in React;

/** The life of one component's machine. */
export class Owner<T extends Ownable> {
  private readonly cleanUps: (() => unknown)[] = [];
  private begun = false;
  private connected = false;
  private removed = false;
  private ended = false;

  /** The component's effects are on. Returns whether that is for the first time. */
  connect(): boolean {
    const first = !this.begun;
    this.begun = this.connected = true;
    return first;
  }

  /** The component's effects are off, perhaps only for a moment, as under StrictMode. */
  disconnect(): void {
    this.connected = false;
    this.endIfGone();
  }

  /** The component has left the tree. */
  remove(): void {
    this.removed = true;
    this.endIfGone();
  }

  /** Makes the subject and sets it up. It waits only for a set-up that is async, and what a sync one throws is thrown. */
  begin(create: () => T, setUp: SetUp<T>, onReady: (subject: T) => void, onFailure: (error: unknown) => void): void {
    const subject = create();
    if (!isObject(subject) || typeof subject.dispose !== 'function') {
      throw wrongArgument('What create returns', 'a new machine or wizard', subject);
    }
    this.cleanUps.push(() => subject.dispose());
    const outcome = setUp(subject, (cleanUp) => this.onCleanUp(cleanUp));
    if (!isThenable(outcome)) return onReady(subject);
    outcome.then(
      () => {
        if (!this.ended) onReady(subject);
      },
      (error: unknown) => {
        if (!this.ended) onFailure(error);
        else if (!isCutShort(error)) throwUncaught(error);
      },
    );
  }

  private onCleanUp(cleanUp: () => unknown): void {
    if (typeof cleanUp !== 'function') throw wrongArgument("onCleanUp's argument", 'a function', cleanUp);
    if (this.ended) void attempt(cleanUp);
    else this.cleanUps.push(cleanUp);
  }

  /** Waits for React to finish its work, so that the children's own clean-ups still find the machine alive. */
  private endIfGone(): void {
    void Promise.resolve().then(() => {
      if (this.connected || (OUTLIVES_EFFECTS && !this.removed)) return;
      this.ended = true;
      for (const cleanUp of this.cleanUps.splice(0).reverse()) void attempt(cleanUp);
    });
  }
}

/** Whether a set-up failed only because its machine was disposed under it. */
function isCutShort(error: unknown): boolean {
  return error instanceof StateMachineError && (error.code === 'DISPOSED' || error.code === 'ABORTED');
}

/** No error boundary is left to hear of a clean-up that fails. */
async function attempt(cleanUp: () => unknown): Promise<void> {
  try {
    await cleanUp();
  } catch (error) {
    throwUncaught(error);
  }
}
