import type { GraphLink } from '../../machine/index.js';
import type { Address } from '../route/journey.js';
import type { Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { Mover } from './mover.js';
import { type Navigation, stopped } from './outcome.js';

/** What must hold of the steps behind before the wizard goes on or submits. Each method gives nothing if it does. */
export class Checker<A> extends Mover<A> {
  /** Returns to the first step behind that is not done. One behind a `oneWay` link is validated from here instead. */
  protected async settleEarlierSteps(open = this.journey.open): Promise<Navigation | undefined> {
    const { journey } = this;
    for (let stop = open.firstUnfinished(); stop; stop = open.firstUnfinished()) {
      if (journey.canReturnTo(open, open.placeOf(stop.step))) {
        await this.returnTo(stop.step);
        return stopped('redirected');
      }
      await this.prefill?.(open, stop);
      const outcome = await this.confirm(open, stop.step);
      if (!outcome.ok) return outcome;
    }
    return undefined;
  }

  /** Validates the parts of a hub that the user has not passed. */
  protected prefill?(track: Track<A>, stop: Stop<A>): Promise<void>;

  /** Whether a submit has anything to do before it begins, and so must be told from other moves. */
  protected get mindsSubmits(): boolean {
    return (
      this.session.rechecks || this.journey.owed.size > 0 || this.draft.tracks().some(({ issues }) => issues.length)
    );
  }

  protected submits(link: GraphLink<A> | undefined): link is GraphLink<A> {
    return link !== undefined && this.draft.planner.submits(link);
  }

  /** What must hold before `link` submits without passing the current step, as a trigger's or a side page's does. */
  protected async beginSubmit(link: GraphLink<A>): Promise<Navigation | undefined> {
    const { journey, draft } = this;
    const { edits } = draft;
    const isOnSide = journey.isAside || !!link.definition.aside;
    const earlier = await this.checkBehind(journey.open, isOnSide);
    if (earlier) return earlier;
    if (isOnSide && draft.edits !== edits) return stopped('changed');
    if (journey.owed.size) return this.showOwedPage();
    const refusal = this.refuseAtHub?.();
    if (!refusal) this.endIssues();
    return refusal;
  }

  /** Shows why the parts of the hub on screen do not let the user submit, if they do not. */
  protected refuseAtHub?(): Navigation | undefined;

  /** Checks the steps behind on `track`; for a submit on the side, on the `whole` way there. */
  protected checkBehind(track: Track<A>, whole: boolean): Promise<Navigation | undefined>;
  protected async checkBehind(track: Track<A>): Promise<Navigation | undefined> {
    return (
      (await this.settleEarlierSteps(track)) ??
      (this.session.rechecks ? await this.recheck(track) : undefined) ??
      this.settleEarlierSteps(track)
    );
  }

  /** Shows a side page whose answer was lost in a reload, so that no submit goes without it unnoticed. */
  protected async showOwedPage(): Promise<Navigation> {
    const { journey } = this;
    const [page] = journey.owed;
    journey.isAside = true;
    try {
      await this.returnTo(page!);
    } finally {
      journey.isAside &&= !!(journey.side.step ?? journey.work);
    }
    return stopped('redirected');
  }

  /** A submit begins, so the issues of the last one end. Work inside a part concerns only that part. */
  protected endIssues(): void {
    const { open, root } = this.journey;
    for (const track of open === root ? this.draft.tracks() : open.withParts()) {
      track.issues = [];
      track.touch?.();
    }
  }

  /** Projects the route anew, and goes to the first step before the current one that is not done or no longer validates. */
  protected async recheck(open: Track<A>): Promise<Navigation | undefined> {
    if (this.session.isStale) return stopped('stale');
    const isReached = this.draft.planner.retrace(open);
    const stop = open.stop!;
    const outcome =
      (await this.recheckStops(open, open.behind().slice(open.sealed))) ??
      (isReached ? await this.recheckParts?.(open, stop) : undefined);
    if (outcome || isReached) return outcome;
    await this.returnTo(open.trail.at(-1)?.step ?? open.hub!);
    return stopped('redirected');
  }

  protected async recheckStops(track: Track<A>, stops: readonly Stop<A>[]): Promise<Navigation | undefined> {
    for (const { step } of stops) {
      const stop = track.route.stops.get(step);
      if (!stop) return stopped('changed');
      if (stop.skipped) continue;
      if (!track.isSettled(stop)) {
        await this.showStep({ track, step });
        return stopped('redirected');
      }
      const inParts = await this.recheckParts?.(track, stop);
      if (inParts) return inParts;
      if (stop.bypassed) continue;
      const outcome = await this.confirm(track, step);
      if (outcome.ok) continue;
      if (outcome.reason !== 'invalid') return outcome;

      const { issues } = this.session.feedback;
      this.draft.keepOwnIssues(track, stop, issues);
      await this.showStep({ track, step });
      this.session.feedback.show(issues);
      return outcome;
    }
    return undefined;
  }

  protected recheckParts?(track: Track<A>, stop: Stop<A>): Promise<Navigation | undefined>;

  /** Goes to a step behind. */
  protected showStep({ step }: Address<A>): Promise<Navigation> {
    return this.returnTo(step);
  }
}
