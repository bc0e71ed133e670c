import { NONE } from '../../states/declaration.js';
import { abortError } from '../../states/errors.js';
import type { StateNode } from '../definition/nodes.js';
import { Context, type ContextSource } from '../moving/context.js';

/** The run whose move led to a transient state. It ends only when that state's work has. */
export interface WorkOwner {
  /** The work was cut short by `by`: this run, another, or none. */
  onCut(work: object, by: WorkOwner | undefined, reason: unknown): void;
}

/**
 * `due` waits for the move's follow-ups, `ready` for its turn, and `waiting` for a promise. The next three are outcomes
 * that are still to be acted on, and the last three are the end.
 */
type Stage = 'due' | 'ready' | 'waiting' | 'returned' | 'threw' | 'interrupted' | 'succeeded' | 'failed' | 'dropped';

/** One `onRun`, from the moment that it is due. */
export class Work<S> {
  stage: Stage = 'due';
  /** What `onRun` returned or threw. */
  outcome: unknown;
  context: Context<S> | undefined;

  constructor(
    readonly owner: WorkOwner,
    readonly node: StateNode<S>,
    /** What led to the state. */
    readonly payload: unknown,
  ) {}

  /** Calls `onRun`. The driver looks at whether it returned a promise. */
  call(source: ContextSource<S>): void {
    this.context = new Context(source, this.payload);
    try {
      this.end('returned', this.node.state.onRun!(this.context));
    } catch (error) {
      this.end('threw', error);
    }
  }

  end(stage: 'returned' | 'threw' | 'interrupted', outcome: unknown): void {
    this.stage = stage;
    this.outcome = outcome;
  }

  /** Makes the work fail with `error`, unless it has failed already. */
  abort(error: unknown, reason: unknown): void {
    if (this.stage === 'threw' || this.stage === 'interrupted') return;
    this.end('threw', error);
    this.context?.abort(reason);
  }
}

/** The work of a machine's current transient states: at most one piece, or one for each region. */
export class Workload<S> {
  /** The work whose outcome has not been acted on, in the order in which it became due. */
  pending: readonly Work<S>[] = NONE;
  /** The work of each state's present visit, ended or not. */
  visits: Map<StateNode<S>, Work<S>> | undefined = undefined;

  add(owner: WorkOwner, node: StateNode<S>, payload: unknown): Work<S> {
    const work = new Work(owner, node, payload);
    this.pending = [...this.pending, work];
    (this.visits ??= new Map()).set(node, work);
    return work;
  }

  /** The pending work of one run. */
  of(owner: WorkOwner): readonly Work<S>[] {
    return this.pending.length ? this.pending.filter((work) => work.owner === owner) : NONE;
  }

  close(work: Work<S>, stage: 'succeeded' | 'failed' | 'dropped'): void {
    work.stage = stage;
    this.pending = this.pending.filter((other) => other !== work);
  }

  /** Whatever these still give or ask for is discarded. By default that is all pending work. */
  cut(by?: WorkOwner, reason?: unknown, works: readonly Work<S>[] = this.pending): void {
    for (const work of works) this.close(work, 'dropped');
    for (const work of works) {
      const why = reason ?? abortError(`${work.node.name} was left while its onRun was at work.`);
      work.owner.onCut(work, by, why);
      work.context?.abort(why);
    }
  }

  /** Whether the state's `onRun` has ended during this visit. */
  hasEnded(node: StateNode<S>): boolean {
    const stage = this.visits?.get(node)?.stage;
    return stage === 'succeeded' || stage === 'failed';
  }

  /** Ends the visits to these states, or to all. */
  forget(nodes?: readonly StateNode<S>[]): void {
    for (const node of nodes ?? NONE) this.visits?.delete(node);
    if (!nodes || !this.visits?.size) this.visits = undefined;
  }
}
