import type { AnyTrigger } from '../../states/trigger.js';
import type { Move } from '../choosing/topology.js';
import type { LinkNode, StateNode } from '../definition/nodes.js';
import type { Position } from '../definition/position.js';
import { Plan } from '../moving/plan.js';
import type { RegionRules, Run } from '../running/run.js';
import { JointTask } from './joint-task.js';
import { chooseHandlers } from './offer.js';
import type { ParallelPosition } from './parallel-position.js';
import { TriggerResponse } from './response.js';
import { RegionTopology } from './topology.js';

/** All that one machine does differently for its parallel states. */
export class Regions<S> extends RegionTopology<S> implements RegionRules<S> {
  /** The last response to each trigger in each position. */
  private readonly responses = new Map<Position<S>, Map<AnyTrigger, TriggerResponse<S>>>();

  offer(run: Run<S>, trigger: AnyTrigger, payload: unknown, refused: LinkNode<S>[]): boolean {
    const { engine } = run;
    const from = engine.started() as ParallelPosition<S>;
    const handlers = chooseHandlers(engine, from, trigger, payload, refused);
    if (!handlers.length) return false;
    let known = this.responses.get(from);
    if (!known) this.responses.set(from, (known = new Map()));
    let response = known.get(trigger);
    if (!response?.fits(handlers, engine.observers)) {
      known.set(trigger, (response = new TriggerResponse(engine, from, trigger, handlers)));
    }
    response.task.begin(run, 'link', trigger, payload);
    return true;
  }

  beginJump(run: Run<S>, move: Move<S>, cause: string): void {
    new JointTask(new Plan(move, run.engine.observers).calls, move).begin(run, cause);
  }

  /**
   * Outside regions, the `auto` links of a transient state wait for its outcome, or for a later command that leaves it
   * where it is. A move or a timer in another region is no such command.
   */
  automaticLinks(run: Run<S>): readonly LinkNode<S>[] {
    const { workload } = run.engine;
    const { automatic, branches } = run.engine.started() as ParallelPosition<S>;
    if (!workload.visits) return automatic;
    const { rereads, wakes } = run.command.kind;
    const concernsAll = rereads || !(run.moved || wakes);
    const isSpared = (leaf: StateNode<S>): boolean => {
      const work = workload.visits!.get(leaf);
      return work !== undefined && work.stage !== 'succeeded' && (work.owner === run || !concernsAll);
    };
    const spared = new Set(branches.flatMap(({ tip, handlers }) => (isSpared(tip) ? handlers : [])));
    return automatic.filter((link) => link.kind !== 'auto' || !spared.has(link));
  }

  protected override onForget(): void {
    this.responses.clear();
  }
}
