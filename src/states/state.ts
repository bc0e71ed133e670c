import { checkOptionalFunction, wrongArgument } from './arguments.js';
import { brand } from './brand.js';
import type { StateChange, StateContext } from './context.js';
import { type Declaration, declarationOf, declare, type Reaction } from './declaration.js';
import { DefinitionError } from './errors.js';
import { declareLink, type Description, type Guard, type Link, type PayloadFilter } from './link.js';
import { checkTrigger, type Trigger } from './trigger.js';

declare const switchesType: unique symbol;

/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/** A state's class, whatever its constructor takes. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any[]` admits every parameter list
export type StateClass<S, TState extends State<S> = State<S>> = new (...args: any[]) => TState;

/** A state's class, its instance from a list, or its name from a database, URL or request. */
export type StateRef<S> = StateClass<S> | State<S> | string;

/** Where a transient state goes on to: a plain link's target, a trigger, or nothing for the first active plain link. */
export type Next<S> = StateClass<S> | Trigger | void;

/**
 * One state. Declare its links in the constructor, and write the hooks that it needs.
 * Members added later start with `on` or are symbols, so that they cannot clash with a subclass's own.
 */
export abstract class State<TSwitches> {
  static {
    brand(this, 'State');
  }

  /** Exists only for the type checker. */
  declare readonly [switchesType]?: (switches: TSwitches) => TSwitches;

  /** The name in snapshots, URLs and diagrams. Not inherited; defaults to the class name. */
  declare static stateName?: string;

  constructor() {
    declare(this);
  }

  /** The name in snapshots, URLs and diagrams. */
  get stateName(): string {
    return declarationOf(this).name;
  }

  /** Declares a link. The description is the reason given while the guard is false. */
  protected linkTo(
    target: StateClass<TSwitches>,
    guard?: Guard<TSwitches>,
    description?: Description<TSwitches>,
  ): Link<TSwitches> {
    return declareLink(declarationOf<TSwitches>(this), target, guard, description);
  }

  /** Acts on a trigger without leaving the state. */
  protected reactTo<P>(
    trigger: Trigger<P>,
    action: (context: StateContext<TSwitches, P>) => unknown,
    filter?: PayloadFilter<TSwitches, P>,
  ): void {
    if (typeof action !== 'function') throw wrongArgument(`${this.stateName}'s reaction`, 'a function', action);
    declareReaction(this, 'reactTo', { trigger, action, filter } as Reaction<TSwitches>);
  }

  /** Takes a trigger and does nothing, so that firing it here is no error. */
  protected ignoreTrigger<P>(trigger: Trigger<P>, filter?: PayloadFilter<TSwitches, P>): void {
    declareReaction(this, 'ignoreTrigger', { trigger, action: undefined, filter } as Reaction<TSwitches>);
  }

  /** Puts this state inside `parent`, whose links and reactions then apply here too. */
  protected substateOf(parent: StateClass<TSwitches>): void {
    declareOnce(this, 'substateOf', 'parent').parent = { stateClass: parent };
  }

  /** Entering this state goes on into `child`. With `resume`, a later visit starts in the child that was left. */
  protected startIn(child: StateClass<TSwitches>, options?: { resume?: boolean }): void {
    declareOnce(this, 'startIn', 'initial').initial = { stateClass: child, resume: options?.resume === true };
  }

  /**
   * The machine ends here: no link leads out, not even `anyState`'s, and `back` is refused. `exit` marks giving up,
   * and an exit that is `reversible` allows going back.
   */
  protected markFinal(options?: { exit?: boolean; reversible?: boolean }): void {
    const declaration = declarationOf(this).open('markFinal');
    if (options?.reversible && !options.exit) {
      throw new DefinitionError(`${this.stateName} is reversible, which only an exit can be. Add exit: true.`);
    }
    declaration.ending = options?.exit ? 'exit' : 'final';
    declaration.reversible = !!options?.reversible;
  }

  /** The machine has moved into this state. */
  onEnter?(change: StateChange<TSwitches>): unknown;
  /** The machine is moving out of this state. */
  onLeave?(change: StateChange<TSwitches>): unknown;
  /** Switch on what runs while the machine is here: after `onEnter`, a restore or `activate()`. */
  onActivate?(context: StateContext<TSwitches>): unknown;
  /** Undo `onActivate`; the two strictly alternate. */
  onDeactivate?(context: StateContext<TSwitches>): unknown;
  /** `tick()` was called while the machine is in this state or one of its substates. */
  onTick?(context: StateContext<TSwitches>): unknown;
  /** Makes the state transient: runs after entry and names where to go on to. */
  onRun?(context: StateContext<TSwitches>): Awaitable<Next<TSwitches>>;
  /** The state's own data, for snapshots. */
  onSave?(): unknown;
  /** Takes back what `onSave` gave. Throwing refuses the snapshot. */
  onLoad?(data: unknown): void;
  /** The machine is being disposed. */
  onDispose?(): unknown;
}

function declareReaction<S>(state: State<S>, method: string, reaction: Reaction<S>): void {
  checkTrigger(`The trigger of ${state.stateName}'s ${method}`, reaction.trigger);
  checkOptionalFunction(`The filter of ${state.stateName}'s ${method}`, reaction.filter);
  declarationOf(state).add(method, reaction);
}

function declareOnce<S>(state: State<S>, method: string, member: 'parent' | 'initial'): Declaration<S> {
  const declaration = declarationOf(state).open(method);
  if (declaration[member]) throw new DefinitionError(`${state.stateName} calls ${method} twice. Keep one of them.`);
  return declaration;
}
