import { show } from '../states/arguments.js';
import { abortError, DefinitionError } from '../states/errors.js';
import { isTrigger } from '../states/trigger.js';
import { chooseOnError } from './choose.js';
import { Context } from './context.js';
import { isActive } from './guards.js';
import { takeLink } from './move.js';
import type { Node } from './node.js';
import { reasonsOfAll, refusal } from './refusals.js';
import type { Run } from './run.js';
import { fire } from './triggers.js';

/** One `onRun`, from the moment that it is due until its outcome is acted on. */
export class Work<S> {
  /** `due` waits for the move's follow-ups, `ready` for its turn, and `waiting` for a promise. */
  stage: 'due' | 'ready' | 'waiting' | 'returned' | 'threw' | 'interrupted' = 'due';
  /** What `onRun` returned or threw. */
  outcome: unknown;
  context: Context<S> | undefined;

  constructor(
    /** The command whose move led here. It ends only when this work has. */
    readonly run: Run<S>,
    readonly node: Node<S>,
  ) {}

  /** Calls `onRun`. The driver looks at whether it returned a promise. */
  call(): void {
    const { engine } = this.run;
    this.context = new Context(engine, engine.payload);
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

  /** The machine leaves the state, so whatever `onRun` still gives or asks for is discarded. */
  cut(by?: Run<S>, reason = abortError(`${this.node.name} was left while its onRun was at work.`)): void {
    this.run.engine.work = undefined;
    if (by !== this.run) {
      this.run.dropFollowUps();
      this.run.triesAuto = false;
      if (by?.isReplacing) this.run.halt(reason);
    }
    this.context?.abort(reason);
  }

  /** Makes the work fail with `error`, unless it has failed already. */
  abort(error: unknown, reason: unknown): void {
    if (this.stage === 'threw' || this.stage === 'interrupted') return;
    this.end('threw', error);
    this.context?.abort(reason);
  }

  /** Acts on the outcome. */
  conclude(): void {
    const { run } = this;
    run.engine.work = undefined;
    run.engine.ran = true;
    if (this.stage === 'returned') this.goOn();
    else this.recover();
  }

  private goOn(): void {
    const { run, node, outcome } = this;
    if (isTrigger(outcome)) return fire(run, outcome, undefined);

    const named = outcome !== undefined;
    const links = node.situation.exits.filter(
      (edge) => edge.kind === 'plain' && (named ? edge.definition.target === outcome : edge.source === node),
    );
    const edge = links.find((link) => isActive(run.engine, link));
    if (edge) return takeLink(run, edge);
    if (links.length) throw refusal(`go on from ${node.name}`, reasonsOfAll(run.engine, links));
    if (!named) return;
    throw new DefinitionError(
      `${node.name}'s onRun returned ${show(outcome)}. Return the class of one of its plain links, a trigger, or nothing.`,
    );
  }

  private recover(): void {
    const { run, node, outcome: error } = this;
    const interrupted = this.stage === 'interrupted';
    const edge = chooseOnError(run.engine, node, error, interrupted ? node : undefined);
    if (edge) {
      if (edge.definition.rethrow && !interrupted) run.outcome.fail(error);
      takeLink(run, edge, 'link', undefined, undefined, error);
    } else if (interrupted) {
      run.interruption = error;
    } else {
      run.halt(error);
    }
  }
}
