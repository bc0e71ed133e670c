import type { GraphLink, GraphReader, GraphState } from '../machine/index.js';
import { InvalidTransitionError } from '../states/errors.js';
import type { Awaitable } from '../states/state.js';
import type { AnyTrigger } from '../states/trigger.js';
import { Attempt } from './attempt.js';
import { submits } from './route.js';
import type { Session } from './session.js';
import { factsOf } from './step-facts.js';
import { validateStep } from './validation.js';

/**
 * What came of a navigation.
 * - `invalid`: the view's `issues` say what to mend.
 * - `blocked`: no link is active, or there is no way there.
 * - `busy`: another navigation was in hand, and this one was dropped.
 * - `failed`: user code threw; see the view's `issues` or `error`.
 * - `redirected`: the wizard is at another step than was asked for.
 * - `changed`: the answers changed while they were validated, so the wizard stayed.
 */
export type Navigation =
  | { readonly ok: true }
  | {
      readonly ok: false;
      readonly reason: 'invalid' | 'blocked' | 'busy' | 'failed' | 'redirected' | 'changed' | (string & {});
    };

const OK: Navigation = Object.freeze({ ok: true });

export function stopped(reason: 'invalid' | 'blocked' | 'busy' | 'failed' | 'redirected' | 'changed'): Navigation {
  return Object.freeze({ ok: false, reason });
}

function firstActive<A>(graph: GraphReader<A>, links: readonly GraphLink<A>[]): GraphLink<A> {
  const link = links.find((each) => graph.isActive(each));
  if (link) return link;
  const described = [...new Set(links.flatMap(graph.reasonsOf))];
  const reasons = described.length ? described : ['These answers do not lead on.'];
  throw new InvalidTransitionError(reasons.join('; '), { reasons });
}

/** The rules of getting from step to step, for one navigation. What user code throws is left to the caller. */
export class Navigator<A> {
  readonly attempt = new Attempt<A>();

  constructor(private readonly session: Session<A>) {}

  private get current(): GraphState<A> {
    return this.session.pilot.current!;
  }

  async next(): Promise<Navigation> {
    const { session, current } = this;
    if (current.transient) {
      // Work that failed with no step to return to is tried again.
      return session.pilot.hasRun ? stopped('blocked') : this.command(() => session.pilot.jumpTo(current, 'back'));
    }
    const { editOrigin, trail } = session.progress;
    const behind = trail.length;

    const earlier = session.progress.firstUnfinished() && (await this.settleEarlierSteps());
    const passed = earlier ?? (await this.validate(current, () => this.pass(current, factsOf(current).links)));
    if (!passed.ok || !editOrigin || trail.length <= behind || this.attempt.detour) return passed;
    return this.finishEdit(editOrigin);
  }

  async previous(): Promise<Navigation> {
    const step = this.session.progress.previousStep(this.current);
    return step ? this.returnTo(step) : stopped('blocked');
  }

  async goTo(target: GraphState<A>, prefilled: boolean): Promise<Navigation> {
    const { progress, route } = this.session;
    if (target === this.current) return OK;
    progress.editOrigin = undefined;
    const place = target === progress.step ? progress.trail.length : progress.placeOf(target);
    if (place >= 0) return progress.canReturnTo(place) ? this.returnTo(target) : stopped('blocked');

    // Validating stored answers may transform them, and so change the route.
    const isOffRoute = route.known && !target.transient && !route.steps.includes(target);
    if (this.current.transient || (isOffRoute && !prefilled)) return stopped('redirected');
    const outcome = await this.settleEarlierSteps();
    if (outcome && !(prefilled && !outcome.ok && outcome.reason === 'redirected')) return outcome;
    const walked = await this.walk(target, prefilled);
    return walked.ok && this.current !== target ? stopped('redirected') : walked;
  }

  async edit(target: GraphState<A>): Promise<Navigation> {
    const { progress } = this.session;
    const origin = progress.editOrigin ?? progress.step;
    const place = progress.placeOf(target);
    if (target === this.current) return OK;
    if (!progress.canReturnTo(place)) return this.goTo(target, false);
    progress.editOrigin = origin;
    return this.returnTo(target);
  }

  /** The current step is not validated, but like `next`, a trigger submits nothing while an earlier step is not done. */
  async fire(trigger: AnyTrigger, payload: unknown): Promise<Navigation> {
    const { pilot, progress } = this.session;
    const link = !pilot.busy && progress.firstUnfinished() && pilot.linkFor(trigger, payload);
    const earlier = link && submits(pilot.graph, progress, link) ? await this.settleEarlierSteps() : undefined;
    return earlier ?? this.command(() => pilot.fire(trigger, payload));
  }

  /** Goes on to where an edit began. It stays in force if a step on the way needs the user first. */
  private async finishEdit(origin: GraphState<A>): Promise<Navigation> {
    const { session } = this;
    if (session.progress.editOrigin !== origin || session.isOver()) return OK;
    const outcome = await this.walk(origin, false);
    if (session.route.known && session.route.steps.indexOf(origin) <= session.progress.trail.length) {
      session.progress.editOrigin = undefined;
    }
    return outcome;
  }

  /** Takes the route's links towards `target` across done steps, validating each again. Stopping short is no failure. */
  private async walk(target: GraphState<A>, prefilled: boolean): Promise<Navigation> {
    const { session } = this;
    const { progress } = session;
    for (let step = this.current; step !== target && progress.placeOf(target) < 0; step = this.current) {
      const mayCross = prefilled ? !step.transient : progress.isDone(step) && session.route.crossings.has(step);
      if (!mayCross || session.isOver() || progress.firstUnfinished()) break;
      const behind = progress.trail.length;
      const passed = await this.validate(step, () => {
        const link = session.route.crossings.get(step);
        return link ? this.pass(step, [link]) : OK;
      });
      if (!passed.ok) return passed;
      // No link may be crossed, or a hook has sent the wizard back.
      if (progress.trail.length <= behind) break;
    }
    return OK;
  }

  /** Returns to the first step behind that is not done. One behind a `oneWay` link is validated from here instead. */
  private async settleEarlierSteps(): Promise<Navigation | undefined> {
    const { progress } = this.session;
    for (let step = progress.firstUnfinished(); step; step = progress.firstUnfinished()) {
      const unfinished = step;
      if (progress.canReturnTo(progress.placeOf(step))) {
        await this.returnTo(step);
        return stopped('redirected');
      }
      const outcome = await this.validate(step, () => {
        progress.markDone(unfinished);
        return OK;
      });
      if (!outcome.ok) return outcome;
    }
    return undefined;
  }

  /** If the step is valid, keeps the output and calls `onValid`: in one go, so that no keystroke can come between. */
  private async validate(step: GraphState<A>, onValid: () => Awaitable<Navigation>): Promise<Navigation> {
    const { session, current, attempt } = this;
    const verdict = await validateStep(session, step, attempt);
    if (attempt.overtaken) return stopped('redirected');
    attempt.check();
    // A busy machine is in the middle of something else, such as a timer's move or a restore.
    if (this.current !== current || session.pilot.busy) return stopped('redirected');
    if (verdict.isOutdated()) return stopped('changed');
    if (!verdict.issues.length) {
      session.keep(verdict.outputs);
      return onValid();
    }
    session.progress.markUndone(step);
    session.feedback.show(verdict.issues);
    return stopped('invalid');
  }

  /** Leaves a step that has validated by the first active one of `links`, or completes the wizard. */
  private async pass(step: GraphState<A>, links: readonly GraphLink<A>[]): Promise<Navigation> {
    const { progress, pilot } = this.session;
    // An earlier answer may have changed during the validation.
    if (progress.firstUnfinished()) return (await this.settleEarlierSteps()) ?? stopped('changed');
    if (factsOf(step).isLast) {
      progress.markDone(step);
      progress.completed = true;
      pilot.refresh();
      return OK;
    }
    if (!links.length) return stopped('blocked');
    progress.passing = step;
    try {
      return await this.command(() => pilot.take(() => firstActive(pilot.graph, links)));
    } finally {
      progress.passing = undefined;
    }
  }

  /** An `auto` link or a hook may lead away again at once. */
  private async returnTo(step: GraphState<A>): Promise<Navigation> {
    const outcome = await this.command(() => this.session.pilot.jumpTo(step, 'back'));
    return outcome.ok && this.current !== step ? stopped('redirected') : outcome;
  }

  /** Gives the machine a command, and shows the reasons if it is refused. */
  private async command(give: () => Promise<boolean>): Promise<Navigation> {
    this.attempt.check();
    try {
      return (await give()) ? OK : stopped('redirected');
    } catch (error) {
      if (!(error instanceof InvalidTransitionError)) throw error;
      this.attempt.check();
      this.session.feedback.show(error.reasons.map((message) => ({ message })));
      return stopped('blocked');
    }
  }
}
