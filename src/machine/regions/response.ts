import { NONE } from '../../states/declaration.js';
import type { AnyTrigger } from '../../states/trigger.js';
import { isCompletedBy } from '../choosing/choose.js';
import { type Handler, isLinkNode, type LinkNode, linksAmong } from '../definition/nodes.js';
import { action, type Call, notification } from '../moving/calls.js';
import type { Observation } from '../moving/observers.js';
import { isFixed, Plan } from '../moving/plan.js';
import type { Engine } from '../running/engine.js';
import { countTrigger } from '../running/triggers.js';
import { JointTask } from './joint-task.js';
import { withoutRivals } from './offer.js';
import type { ParallelPosition } from './parallel-position.js';
import type { RegionTopology } from './topology.js';

/** What the regions do with a trigger, given what took it in each: they move, react, or count it towards an `onAll`. */
export class TriggerResponse<S> {
  readonly task: JointTask<S>;
  private readonly observers: readonly Observation<S>[];
  /** Whether the same handlers always do the same. That is not so if a parent resumes or an `onAll` counts. */
  private readonly isFixed: boolean;

  constructor(
    engine: Engine<S>,
    from: ParallelPosition<S>,
    trigger: AnyTrigger,
    private readonly handlers: readonly Handler<S>[],
  ) {
    const links = linksAmong(handlers);
    const counting = links.filter((link) => !isCompletedBy(engine, link, trigger));
    const taken = withoutRivals(
      links.filter((link) => !counting.includes(link)),
      from,
    );
    this.observers = engine.observers;
    const move = taken.length ? (engine.topology as RegionTopology<S>).alongAll(taken, from, engine.memory) : undefined;
    const plan = move && new Plan(move, this.observers);
    this.isFixed = (!move || isFixed(move)) && !links.some(({ kind }) => kind === 'onAll');

    // Reactions can refuse too, so they go among the links' actions, in the order of the regions.
    const planned = plan?.calls ?? NONE;
    const calls: Call<S>[] = [];
    let next = 0;
    let part = taken.length;
    for (const handler of handlers) {
      while (next < planned.length && planned[next]!.hook === 'action' && planned[next]!.subject === handler)
        calls.push(planned[next++]!);
      const react = !isLinkNode(handler) && handler.action;
      if (react) calls.push(action(`reaction to ${trigger.name}`, from, (_, context) => react(context), part++));
    }
    while (next < planned.length && planned[next]!.refuses) calls.push(planned[next++]!);
    for (const link of counting) calls.push(counter(from, link, trigger));
    while (next < planned.length) calls.push(planned[next++]!);
    this.task = new JointTask(calls, move);
  }

  /** Whether it serves again for these handlers, in the position that it was made for. */
  fits(handlers: readonly Handler<S>[], observers: readonly Observation<S>[]): boolean {
    if (!this.isFixed || observers !== this.observers || handlers.length !== this.handlers.length) return false;
    for (let place = 0; place < handlers.length; place++) if (handlers[place] !== this.handlers[place]) return false;
    return true;
  }
}

/** Counts the trigger in the line of states in which `link` took it. */
function counter<S>(from: ParallelPosition<S>, link: LinkNode<S>, trigger: AnyTrigger): Call<S> {
  const { handlers } = from.branches.find((branch) => branch.handlers.includes(link))!;
  return notification('count', link, (_, __, { engine }) => countTrigger(engine, handlers, trigger));
}
