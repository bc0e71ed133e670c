import type { StateProvider } from '../../providers/provider.js';
import { wrongArgument } from '../../states/arguments.js';
import { assignFields } from '../../values/copy.js';
import { isObject } from '../../values/kinds.js';
import type { MachineConfiguration } from '../definition/configuration.js';
import type { Context, FollowUp } from '../moving/context.js';
import { FIRE, TRANSITION, WAKE } from './commands.js';
import { Engine, type Mailbox } from './engine.js';
import { disposed } from './errors.js';
import type { RunLoop } from './run-loop.js';
import type { Command } from './run.js';
import type { Work } from './work.js';

/** Decides which command goes on, and when. What each does is the same for both drivers. */
export abstract class Driver<S> implements Mailbox<S> {
  readonly engine: Engine<S>;
  run: RunLoop<S> | undefined = undefined;

  constructor(
    provider: StateProvider<S>,
    switches: S,
    configuration: MachineConfiguration<S> | undefined,
    extension?: Engine<S>['extension'],
  ) {
    this.engine = new Engine(this, provider, switches, configuration, extension);
  }

  abstract get awaits(): boolean;
  abstract get busy(): boolean;
  /** Takes a command that has no caller: a follow-up during a move, else one whose errors are reported. */
  abstract submit(command: Command, first?: boolean, giver?: Context<S>): void;
  abstract perform(work: Work<S>): void;

  followUp(giver: Context<S>, { isFired, subject, payload, first }: FollowUp): void {
    this.submit({ kind: isFired ? FIRE : TRANSITION, subject, payload }, first, giver);
  }

  wake(): void {
    if (!this.engine.disposed) this.submit({ kind: WAKE });
  }

  /** Assigns to the switches at once. The command `REFRESH` does the rest. */
  assign(changes: Partial<S> | undefined): void {
    const { engine } = this;
    if (engine.disposed) throw disposed();
    if (changes !== undefined) {
      if (!isObject(changes)) throw wrongArgument('The changes to the switches', 'an object', changes);
      if (!isObject(engine.switches)) throw wrongArgument('Switches that are set', 'an object', engine.switches);
      assignFields(engine.switches, changes);
    }
    engine.publisher?.outdate();
  }

  /** What is due when a command has come to rest: the timer is set, and the stores are told. */
  protected comeToRest(run: RunLoop<S>): void {
    if (!run.moved && !run.accepted) return;
    const { engine } = this;
    if (engine.timer !== undefined || engine.cursor.position?.isTimed) this.setTimer(run);
    if (engine.storeHooks.length === 0 || !run.changed || engine.disposed) return;
    // A restore gives what the store holds already. Saving it again would make the copy that is at work conflict.
    const onlyRestored = run.command.kind.loads && (!run.moved || run.interruption !== undefined);
    if (!onlyRestored) this.tellStores();
  }

  protected tellStores(): void {
    for (const hook of this.engine.storeHooks) hook.onChange();
  }

  /** Sets the timer for the earliest deadline. */
  protected setTimer(run: RunLoop<S>): void {
    const { engine } = this;
    const timer = engine.openTimer();
    // A timer that tried again at once what it has just failed at would never end.
    if (run.halted && run.command.kind.wakes) timer.triedUntil = engine.clock.now();
    try {
      timer.set(timer.isStopped ? undefined : engine.nextDeadline());
    } catch (error) {
      timer.set();
      if (!run.halted) run.note(error);
    }
  }
}
