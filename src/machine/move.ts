import { NONE } from '../states/declaration.js';
import type { AnyTrigger } from '../states/trigger.js';
import { destinationOf, reenters } from './choose.js';
import { commit } from './commit.js';
import { Context } from './context.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import { addEntering, addLeaving, sharedDepth } from './hierarchy.js';
import type { Node } from './node.js';
import type { Observation } from './observers.js';
import type { Run } from './run.js';
import { action, addObservers, deactivations, notification, type Step } from './steps.js';
import { checkTime, startDelay } from './timers.js';

/** The plan of a move. It holds nothing of one occasion, so it serves each time that the same move is made. */
export class Move<S> {
  readonly steps: Step<S>[] = [];
  /** How many states, from the outermost, the move neither leaves nor enters. */
  readonly kept: number;
  /** The links that begin anew with this move: their waits, and their counts of triggers. */
  readonly visitLinks: readonly Edge<S>[];
  readonly observers: readonly Observation<S>[];
  /** Whether the move cuts an `onRun` short. */
  readonly cuts: boolean;
  /** Whether it is along a plain link whose guards alone decide, and sets nothing else off. */
  readonly standsAlone: boolean;
  /** Whether it changes what the machine remembers of links or of parents. */
  readonly changesProgress: boolean;

  constructor(
    engine: Engine<S>,
    readonly from: Node<S> | undefined,
    readonly to: Node<S>,
    readonly edge: Edge<S> | undefined,
    readonly isReset = false,
  ) {
    this.observers = engine.observers;
    this.cuts = engine.work !== undefined;
    this.kept = from && !isReset ? sharedDepth(from, edge?.target ?? to, edge ? reenters(edge, from) : from === to) : 0;
    this.visitLinks = linksBeginning(to, this.kept);
    this.standsAlone = edge !== undefined && standsAlone(edge, from!, to);
    this.changesProgress =
      this.visitLinks.length > 0 ||
      from?.declaration.parent !== undefined ||
      (edge !== undefined && (edge.kind !== 'plain' || edge.definition.throttle !== undefined));
    if (isReset) this.planReset(engine);
    else this.plan();
  }

  get name(): string {
    return this.to.name;
  }

  /** The order of a move. Its guards have passed. */
  private plan(): void {
    const { steps, observers, edge } = this;

    // Guards and actions can refuse a move.
    for (const each of edge?.definition.actions ?? NONE)
      steps.push(action('action', edge!, (_, change) => each(change)));
    this.addTimeChecks();

    // Notifications cannot: from here on all steps run, and the move stands.
    if (this.cuts) steps.push(notification('cut', this, cutWork));
    if (this.from) addObservers(steps, observers, 'onLeave');
    addLeaving(this);
    steps.push(notification('commit', this, commit)); // The state changes.
    addObservers(steps, observers, 'onTransition');
    addEntering(this);
    this.addTimerStarts();
    addObservers(steps, observers, 'onEnter');
    if (observers.length && this.to.isFinal) addObservers(steps, observers, 'onFinal');
  }

  /** A reset leaves and enters nothing. */
  private planReset(engine: Engine<S>): void {
    this.addTimeChecks();
    if (this.cuts) this.steps.push(notification('cut', this, cutWork));
    this.steps.push(...deactivations(engine), notification('commit', this, commit));
    this.addTimerStarts();
    addObservers(this.steps, this.observers, 'onReset');
  }

  private addTimeChecks(): void {
    for (const link of this.visitLinks) {
      if (link.isTimed) this.steps.push(action('time', link, (_, { switches }) => checkTime(link, switches)));
    }
  }

  /** Delays are read after `onEnter`, which may set what they depend on. */
  private addTimerStarts(): void {
    for (const link of this.visitLinks) {
      if (link.isTimed) this.steps.push(notification('time', link, (_, __, run) => startDelay(run.engine, link)));
    }
  }
}

function cutWork<S>(_: Move<S>, __: Context<S>, run: Run<S>): void {
  run.engine.work?.cut(run);
}

function standsAlone<S>(edge: Edge<S>, from: Node<S>, to: Node<S>): boolean {
  const isCalm = (node: Node<S>): boolean => !node.transient && !node.situation.automatic.length;
  const { target, throttle } = edge.definition;
  const isRival = (other: Edge<S>): boolean => other !== edge && other.definition.target === target;
  const isOnlyWay = edge.kind === 'plain' && edge.target === to && !from.situation.exits.some(isRival);
  return isOnlyWay && throttle === undefined && isCalm(from) && isCalm(to);
}

/** `anyState`'s links begin anew in each state; a parent's only when the parent is entered. */
function linksBeginning<S>(to: Node<S>, kept: number): readonly Edge<S>[] {
  const { visitLinks, path } = to.situation;
  return visitLinks.length ? visitLinks.filter(({ source }) => !source || path.indexOf(source) >= kept) : NONE;
}

/** Begins a move along a link whose guards have passed. */
export function takeLink<S>(
  run: Run<S>,
  edge: Edge<S>,
  cause: 'link' | 'forward' = 'link',
  trigger?: AnyTrigger,
  payload?: unknown,
  error?: unknown,
): void {
  const { engine } = run;
  const from = engine.current!;
  const to = destinationOf(edge, from);
  let { move } = edge;
  if (move?.from !== from || move.to !== to || move.observers !== engine.observers || move.cuts !== !!engine.work) {
    move = edge.move = new Move(engine, from, to, edge);
  }
  beginMove(run, move, cause, trigger, payload, error);
}

/** Begins a move that needs no link. */
export function jump<S>(run: Run<S>, to: Node<S>, cause: string): void {
  const { engine } = run;
  beginMove(run, new Move(engine, engine.current, to, undefined, cause === 'reset'), cause);
}

function beginMove<S>(
  run: Run<S>,
  { steps, from, to }: Move<S>,
  cause: string,
  trigger?: AnyTrigger,
  payload?: unknown,
  error?: unknown,
): void {
  run.begin(steps, new Context(run.engine, payload, trigger, from?.state, to.state, cause, error));
}
