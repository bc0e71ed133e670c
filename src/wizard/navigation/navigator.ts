import type { GraphLink } from '../../machine/index.js';
import type { AnyTrigger } from '../../states/trigger.js';
import type { Address } from '../route/journey.js';
import { firstOrNone } from '../route/projection.js';
import type { Stop } from '../route/route.js';
import { Checker } from './checker.js';
import { type Navigation, OK, stopped } from './outcome.js';

/** The rules of getting from step to step, for one navigation. */
export class Navigator<A> extends Checker<A> {
  /** What must be put right before any navigation, and then stands in its place. */
  recover?(): Promise<Navigation> | undefined;

  open?(part: unknown): Promise<Navigation>;
  add?(): Promise<Navigation>;
  remove?(part: unknown): Promise<Navigation>;

  async next(): Promise<Navigation> {
    const { session, current, journey } = this;
    // Work that failed with no step to return to is tried again.
    if (current.transient) return session.machine.hasRun ? stopped('blocked') : this.returnTo(current);
    if (journey.isAside) return this.validate(journey.side, current, (stop) => this.passSidePage(stop));
    return this.goOn(() => this.validate(journey.open, current, (stop) => this.pass(stop)));
  }

  async skip(): Promise<Navigation> {
    const { journey } = this;
    const link = journey.work || journey.isAside ? undefined : journey.open.stop?.skipLink;
    return link ? this.goOn(() => this.pass(journey.open.stop!, link)) : stopped('blocked');
  }

  async previous(): Promise<Navigation> {
    const step = this.journey.previousStep();
    return step ? this.returnTo(step) : stopped('blocked');
  }

  async goTo(target: Address<A>, prefilled: boolean): Promise<Navigation> {
    const { journey } = this;
    const aside = this.session.linkAside(target.step);
    if (aside) {
      const refusal = this.submits(aside) ? await this.beginSubmit(aside) : undefined;
      return refusal ?? this.command(() => this.session.machine.take(() => aside));
    }
    // To come back from a side page or a dead end is not to go elsewhere.
    const isDetour = journey.isAside || this.current.ending;
    const staysInEdit =
      this.isAt(target) || (isDetour && (target.step === journey.previousStep() || target.step === journey.open.step));
    if (!staysInEdit) journey.editOrigin = undefined;
    return this.reach(target, prefilled);
  }

  async edit(target: Address<A>): Promise<Navigation> {
    const { journey } = this;
    const { open, editOrigin } = journey;
    if (this.session.linkAside(target.step)) return this.goTo(target, false);
    if (open.step && !this.isAt(target) && this.isBehind(target))
      journey.editOrigin ??= { track: open, step: open.step };
    const { moves } = this.draft;
    const outcome = await this.reach(target, false);
    if (this.draft.moves === moves) journey.editOrigin = editOrigin;
    return outcome;
  }

  /** The current step is not validated, but like `next`, a trigger submits nothing while an earlier step is not done. */
  async fire(trigger: AnyTrigger, payload: unknown): Promise<Navigation> {
    const { machine } = this.session;
    const { open, isAside } = this.journey;
    const mayStop =
      !machine.busy && !this.current.transient && (isAside || this.mindsSubmits || open.firstUnfinished());
    const link = mayStop ? machine.linkFor(trigger, payload) : undefined;
    if (this.draft.planner.submitsFromSide(link)) return this.returnTo(open.step!).then(() => stopped('redirected'));
    const refusal = this.submits(link) ? await this.beginSubmit(link) : this.refuseToSeal?.(link);
    return refusal ?? this.command(() => machine.fire(trigger, payload));
  }

  /** Why a trigger may not take this link, if it would shut the way back to unfinished parts. */
  protected refuseToSeal?(link: GraphLink<A> | undefined): Navigation | undefined;

  /** Goes back freely, or forward across done steps. */
  protected async reach(target: Address<A>, prefilled: boolean): Promise<Navigation> {
    const { journey } = this;
    const { track, step } = target;
    if (prefilled && track.stop && !journey.work) await this.prefill?.(track, track.stop);
    if (this.isAt(target)) return OK;
    if (journey.side.hasReached(step)) return this.returnTo(step);
    if (track.hasReached(step))
      return journey.canReturnTo(track, track.placeOf(step)) ? this.returnTo(step) : stopped('blocked');

    // Validating stored answers may transform them, and so change the route.
    const isOffRoute = track.route.known && !step.transient && !track.route.stops.has(step);
    // Crossing steps brings no side page or exit nearer, unless plain links lead to it.
    const isOutOfReach =
      (journey.isAside || step.ending) && !this.draft.planner.leadsTo(track.step ?? track.first, step);
    if (journey.work || isOutOfReach || (isOffRoute && !prefilled)) return stopped('redirected');
    return this.session.machine.batch(async () => {
      const back = this.current === track.step ? OK : await this.returnTo(track.step!);
      if (!back.ok) return back;
      const outcome = await this.settleEarlierSteps();
      if (outcome && !(prefilled && !outcome.ok && outcome.reason === 'redirected')) return outcome;
      const walked = await this.walk(target, prefilled ? 'prefilled' : 'goTo');
      return walked.ok && !this.isAt(target) ? stopped('redirected') : walked;
    });
  }

  /** Whether an edit of `target` has a place to come back to. */
  private isBehind(target: Address<A>): boolean {
    const { track, step } = this.gateOf(target);
    return track.hasReached(step);
  }

  /** Whether a walk has come to `target`, or past it. The hub of an open part is still to come. */
  private hasWalkedTo(target: Address<A>): boolean {
    const { track, step } = this.gateOf(target);
    return track.hasReached(step) && (track === this.journey.open || step !== track.step);
  }

  /** The step on an open track by which `target` is reached. */
  protected gateOf(target: Address<A>): Address<A> {
    return target;
  }

  protected isAt({ track, step }: Address<A>): boolean {
    return step === this.current && (track === this.journey.open || this.journey.isAside);
  }

  /** Whether a walk may pass this step without showing it. */
  protected mayCross(stop: Stop<A>, why: Walk): boolean {
    return why === 'prefilled' || (stop.crossing !== undefined && this.journey.open.isDone(stop));
  }

  /** Goes on to where an edit began. It stays in force if a step on the way needs the user first. */
  protected async finishEdit(origin: Address<A>): Promise<Navigation> {
    const { journey, draft } = this;
    const outcome = await this.walk(origin, 'edit');
    const gate = this.gateOf(origin);
    const { route, step } = gate.track;
    if (step && route.known && !draft.planner.leadsTo(step, gate.step)) journey.editOrigin = undefined;
    return outcome;
  }

  /** Takes the route's links towards `target`, validating each step again. Stopping short is no failure. */
  protected async walk(target: Address<A>, why: Walk): Promise<Navigation> {
    const { session, journey, draft } = this;
    let checked = -1;
    /** An earlier step can have been spoiled only if an answer has changed. */
    const isSpoiled = (): boolean => checked !== (checked = draft.answers.revision) && !!journey.open.firstUnfinished();
    const cross = async (stop: Stop<A>): Promise<Navigation> => {
      if (isSpoiled()) return (await this.settleEarlierSteps()) ?? stopped('changed');
      journey.crossing = stop.crossing !== undefined;
      return stop.crossing ? this.leave(stop, [stop.crossing], stop.skipped) : OK;
    };
    // An edit has made its first move, so the step that it has come to is not on screen.
    if (why === 'edit' && (journey.crossing = journey.open.passes.skips.has(this.current))) draft.project();

    try {
      for (let { open } = journey; !journey.work && !journey.isAside && !session.isOver(); open = journey.open) {
        if (why === 'prefilled') await this.prefill?.(open, open.stop!);
        const { moves } = draft;
        const stop = open.stop!;
        if (this.hasWalkedTo(target) || !this.mayCross(stop, why) || isSpoiled()) break;
        const passed = await (stop.skipped ? cross(stop) : this.validate(open, stop.step, cross));
        if (!passed.ok) return passed;
        // No link may be crossed, or a hook has sent the wizard back.
        if (draft.moves === moves || !journey.wentOn) break;
        if (journey.open !== open) checked = -1;
      }
      return OK;
    } finally {
      journey.crossing = draft.isCalm = false;
      if (session.draft === draft) {
        draft.look();
        draft.project();
      }
    }
  }

  /** Leaves the current step by `leave`, unless an earlier one needs the user; after an edit, goes on to where that began. */
  private goOn(leave: () => Promise<Navigation>): Promise<Navigation> {
    const { session, journey, draft } = this;
    const origin = this.headsBack() ? journey.editOrigin : undefined;
    this.attempt.isQuiet = origin !== undefined;
    const go = async (): Promise<Navigation> => {
      const { moves } = draft;
      const passed = (journey.open.firstUnfinished() && (await this.settleEarlierSteps())) ?? (await leave());
      if (session.status === 'complete') journey.editOrigin = undefined;
      const goesOn = passed.ok && draft.moves !== moves && journey.wentOn && !this.attempt.detour && !session.isOver();
      return goesOn && origin && journey.editOrigin === origin ? this.finishEdit(origin) : passed;
    };
    return origin ? session.machine.batch(go) : go();
  }

  /** Whether leaving the current step leads on to where the edit in hand began. */
  protected headsBack(): boolean {
    return true;
  }

  /** Leaves a step that has validated, or that is skipped by `skipLink`; or completes the wizard. */
  private async pass(stop: Stop<A>, skipLink?: GraphLink<A>): Promise<Navigation> {
    const { journey, draft, session } = this;
    const { open } = journey;
    const { graph } = session.machine;
    const { links, isLast, declared } = draft.planner.factsOf(stop.step);
    // An earlier answer may have changed during the validation.
    if (open.firstUnfinished()) return (await this.settleEarlierSteps()) ?? stopped('changed');

    if (this.mindsSubmits && (isLast || this.submits(skipLink ?? firstOrNone(links, (link) => graph.isActive(link))))) {
      if (journey.owed.size) return this.showOwedPage();
      if (session.rechecks) {
        const { edits } = draft;
        // Should the user be sent back, what this step's validation has spent need not be spent again.
        if (!skipLink) open.markDone(stop);
        const outcome = await this.recheck(open);
        if (outcome) return outcome;
        const isUnchecked = !skipLink && (declared.length ? !open.isDone(open.stop!) : draft.edits !== edits);
        if (isUnchecked || open.firstUnfinished()) return stopped('changed');
      }
      this.endIssues();
    }
    if (!isLast) return this.leave(stop, skipLink ? [skipLink] : links, !!skipLink);
    open.markDone(stop);
    journey.completed = true;
    session.machine.refresh();
    return OK;
  }

  /** A side page with no plain link leads back to the step that was left. */
  private async passSidePage(stop: Stop<A>): Promise<Navigation> {
    const { journey, session, draft } = this;
    const { links } = draft.planner.factsOf(stop.step);
    const link = firstOrNone(links, (each) => session.machine.graph.isActive(each));
    if (links.length && !draft.planner.submitsFromSide(link)) {
      const refusal = this.submits(link) ? await this.beginSubmit(link) : undefined;
      return refusal ?? this.leave(stop, links);
    }
    journey.side.markDone(stop);
    journey.side.issues = journey.side.issues.filter(({ step }) => step !== stop.step);
    const outcome = journey.open.step ? await this.returnTo(journey.open.step) : stopped('blocked');
    return outcome.ok && link ? stopped('redirected') : outcome;
  }
}

/** Why steps are crossed. */
export type Walk = 'goTo' | 'prefilled' | 'edit';
