import type { StateProvider } from '../providers/provider.js';
import type { State, StateRef } from '../states/state.js';
import { discard, isThenable } from '../values/kinds.js';
import { ENGINE } from './base-machine.js';
import { CommandedMachine, GIVE } from './commanded-machine.js';
import { type Command, TRANSITION, TRY_TRANSITION } from './commands.js';
import type { MachineConfiguration } from './configuration.js';
import { type Driver, Engine } from './engine.js';
import { promiseRefused } from './refusals.js';
import { comeToRest } from './rest.js';
import { Run } from './run.js';
import { repeatableMove } from './shortcut.js';
import type { Work } from './work.js';

/** A machine whose commands have come to rest when they return. For hooks that return promises, use `AsyncStateMachine`. */
export class StateMachine<S, TState extends State<S> = State<S>> extends CommandedMachine<S, TState, void> {
  /** Checks the graph. It runs no hook and starts no timer. */
  constructor(
    provider: StateProvider<S, TState>,
    switches: NoInfer<S>,
    configuration?: MachineConfiguration<NoInfer<S>>,
  ) {
    super(new Engine<S>(syncDriver, provider, switches, configuration));
  }

  /** @internal */
  [GIVE](command: Command): void {
    execute(this[ENGINE], command);
  }

  /** Takes the first active plain link to `target`, or throws an `InvalidTransitionError` that says why not. */
  override transitionTo(target: StateRef<S>): void {
    const engine = this[ENGINE];
    const move = repeatableMove(engine, target);
    if (move === undefined) return super.transitionTo(target);

    const run = (engine.run = engine.spareRun ??= new Run(engine, { kind: TRANSITION }));
    if (run.repeat(move) && engine.publisher === undefined && engine.storeHooks.length === 0) {
      engine.run = undefined;
    } else {
      engine.spareRun = undefined;
      complete(run);
    }
  }

  /**
   * Like `transitionTo`, but gives false when no link is active.
   * During a move it is a follow-up, and the answer is whether the link is active now.
   */
  tryTransitionTo(target: StateRef<S>): boolean {
    return execute(this[ENGINE], { kind: TRY_TRANSITION, subject: target }) ?? this.canTransitionTo(target);
  }

  /** Assigns at once, then re-reads the guards and tells subscribers. */
  setSwitches(changes?: Partial<S>): void {
    this[GIVE](this[ENGINE].assign(changes));
  }
}

/** Returns whether the command was accepted, or undefined if it became a follow-up. */
function execute<S>(engine: Engine<S>, command: Command, first = false): boolean | undefined {
  if (engine.run) return void engine.run.addFollowUp(command, first);
  return complete((engine.run = new Run(engine, command)));
}

function complete<S>(run: Run<S>): boolean {
  const { engine } = run;
  try {
    run.advance();
  } finally {
    engine.run = undefined;
  }
  comeToRest(run);
  if (run.changed) engine.publish(run);
  run.raise();
  return run.accepted;
}

const syncDriver = {
  awaits: false,
  busy: false,

  submit<S>(engine: Engine<S>, command: Command, first: boolean): void {
    try {
      execute(engine, command, first);
    } catch (error) {
      engine.report(error);
    }
  },

  perform<S>(work: Work<S>): void {
    work.call();
    if (work.stage !== 'returned' || !isThenable(work.outcome)) return;
    discard(work.outcome);
    const error = promiseRefused('onRun', work.node.name);
    work.cut(work.run, error);
    throw error;
  },
} satisfies Driver<unknown>;
