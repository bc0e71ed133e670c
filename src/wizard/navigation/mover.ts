import type { GraphLink, GraphState } from '../../machine/index.js';
import { InvalidTransitionError } from '../../states/errors.js';
import type { Awaitable } from '../../states/state.js';
import type { Draft } from '../route/draft.js';
import type { Journey } from '../route/journey.js';
import type { Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { Attempt } from '../validation/attempt.js';
import { validateStep } from '../validation/validate-step.js';
import { type Navigation, OK, stopped } from './outcome.js';
import type { Session } from './session.js';

/** The single acts of which a navigation is made: validating a step, leaving it, and going back. What user code throws is left to the caller. */
export class Mover<A> {
  readonly attempt = new Attempt<A>();
  protected readonly draft: Draft<A>;
  protected readonly journey: Journey<A>;

  constructor(protected readonly session: Session<A>) {
    this.draft = session.draft;
    this.journey = this.draft.journey;
  }

  protected get current(): GraphState<A> {
    return this.session.machine.current!;
  }

  /** If the step is valid, keeps the output and calls `onValid`: in one go, so that no keystroke can come between. */
  protected async validate(
    track: Track<A>,
    step: GraphState<A>,
    onValid: (stop: Stop<A>) => Awaitable<Navigation>,
  ): Promise<Navigation> {
    const { session, current, attempt, draft } = this;
    const verdict = await validateStep(session, track, step, attempt);
    if (attempt.overtaken) return stopped('redirected');
    attempt.check();
    // A busy machine is in the middle of something else, such as a timer's move or a restore.
    if (this.current !== current || session.machine.busy) return stopped('redirected');
    if (verdict.isOutdated()) return stopped('changed');
    if (verdict.issues.length) {
      track.markUndone(step);
      draft.project();
      session.feedback.show(verdict.issues);
      return stopped('invalid');
    }
    const validated = track.route.stops.get(step)!;
    draft.keep(track, verdict.outputs);
    const stop = track.route.stops.get(step);
    // The output may reveal a field, which has then not been validated.
    return stop?.asked.every((place) => validated.asked.includes(place)) ? onValid(stop) : stopped('changed');
  }

  /** Validates a step without going to it, and marks it done if it passes. */
  protected confirm(track: Track<A>, step: GraphState<A>): Promise<Navigation> {
    return this.validate(track, step, (stop) => {
      if (!track.isDone(stop)) {
        track.markDone(stop);
        this.draft.project();
      }
      // Many steps may be confirmed in a row, and the verdict has just looked at all answers.
      this.draft.isCalm = true;
      return OK;
    });
  }

  /** Leaves the current step by the first active one of `links`. */
  protected async leave(stop: Stop<A>, links: readonly GraphLink<A>[], skips = false): Promise<Navigation> {
    const { journey, draft } = this;
    const { machine } = this.session;
    if (!links.length) return stopped('blocked');
    const passing = (journey.passing = { stop, skips });
    // The link's guards and actions must not see what is skipped.
    if (skips && !stop.skipped) draft.project();
    try {
      return await this.command(() => machine.take(() => this.firstActive(links)));
    } finally {
      if (journey.passing === passing) {
        journey.passing = undefined;
        if (skips) draft.project();
      }
    }
  }

  /** Goes to a step with no link. An `auto` link or a hook may lead away again at once. */
  protected async returnTo(step: GraphState<A>, cause = 'back'): Promise<Navigation> {
    const outcome = await this.command(() => this.session.machine.jumpTo(step, cause));
    return outcome.ok && this.current !== step && !step.transient ? stopped('redirected') : outcome;
  }

  /** Gives the machine a command, and shows the reasons if it is refused. */
  protected async command(give: () => Promise<boolean>): Promise<Navigation> {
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

  /** The reasons are shown to the wizard's user, who is better served by the links' descriptions alone. */
  private firstActive(links: readonly GraphLink<A>[]): GraphLink<A> {
    const { graph } = this.session.machine;
    const link = links.find((each) => graph.isActive(each));
    if (link) return link;
    const described = [...new Set(links.flatMap((each) => graph.reasonsOf(each)))];
    const reasons = described.length ? described : ['These answers do not lead on.'];
    throw new InvalidTransitionError(reasons.join('; '), { reasons });
  }
}
