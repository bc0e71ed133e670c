import type { GraphLink, GraphState } from '../../machine/index.js';
import { copy } from '../../values/copy.js';
import { overlap, withoutValueAt } from '../../values/paths.js';
import { ABSENT } from '../answers/mask.js';
import { Navigator, type Walk } from '../navigation/navigator.js';
import { type Navigation, OK, stopped } from '../navigation/outcome.js';
import type { Address } from '../route/journey.js';
import { placesOf, type Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { EntryList } from './entry-list.js';
import { type HubJourney, partsAround } from './hub-journey.js';
import type { HubPlanner } from './hub-planner.js';
import type { HubTrack, PartTrack } from './part-track.js';

/** The rules of getting into, through and out of a hub's parts. */
export class HubNavigator<A> extends Navigator<A> {
  declare protected readonly journey: HubJourney<A>;

  private get planner(): HubPlanner<A> {
    return this.draft.planner as HubPlanner<A>;
  }

  /** An open part that has vanished or is locked sends the user back to its hub. */
  override recover(): Promise<Navigation> | undefined {
    const lost = partsAround(this.journey.open).find(({ index, waitsFor }) => index < 0 || waitsFor.length);
    return lost && this.returnTo(lost.hub).then(() => stopped('redirected'));
  }

  override async open(ref: unknown): Promise<Navigation> {
    const part = this.planner.findPart(ref);
    if (!part) return stopped('redirected');
    return this.enter({ track: part, step: part.first }, false, 'open');
  }

  override async add(): Promise<Navigation> {
    const list = listAtHand(this.journey);
    if (!list || list.parts.length >= list.max) return stopped('blocked');
    return this.jumpInto(list.plan.first, () => Object.assign(list.add(), { openedBy: 'add' }));
  }

  override async remove(ref: unknown): Promise<Navigation> {
    const { journey, draft } = this;
    const part = this.planner.findPart(ref);
    if (!part || part.isGone) return stopped('redirected');
    if (!this.isAt({ track: part.parent, step: part.hub }) || journey.isAside) return stopped('blocked');
    const group = part.parent.groups.get(part.hub);
    if (group instanceof EntryList) group.remove(part);
    else this.empty(part);
    draft.project();
    this.session.machine.refresh();
    return OK;
  }

  protected override reach(target: Address<A>, prefilled: boolean): Promise<Navigation> {
    return this.gateOf(target) === target ? super.reach(target, prefilled) : this.enter(target, prefilled);
  }

  /** The hub of the outermost part that must be opened to get to `target`. */
  protected override gateOf(target: Address<A>): Address<A> {
    const closed = partsAround(target.track).find(({ isOpen }) => !isOpen);
    return closed ? { track: closed.parent, step: closed.hub } : target;
  }

  /** A part that was entered by `open` or `add` is gone through page by page, and ends at its hub. */
  protected override headsBack(): boolean {
    const { open, editOrigin } = this.journey;
    const part = partsAround(open).at(-1);
    return !part?.openedBy || (!!editOrigin && partsAround(editOrigin.track).includes(part));
  }

  /** An edit has changed a hub's list, or may have. It passes the hub all the same if the user once did. */
  protected override mayCross(stop: Stop<A>, why: Walk): boolean {
    if (why !== 'edit') return super.mayCross(stop, why);
    const own = stop.asked.filter((place) => place !== stop.hub?.list);
    const isAllowed = !!stop.crossing && stop.hub?.allows === true && this.journey.open.passes.holds(stop.step, own);
    return this.headsBack() && (isAllowed || super.mayCross(stop, why));
  }

  protected override async finishEdit(origin: Address<A>): Promise<Navigation> {
    const outcome = await super.finishEdit(origin);
    const gate = this.gateOf(origin);
    if (!outcome.ok || gate === origin || !this.isAt(gate) || !this.journey.editOrigin || !this.headsBack())
      return outcome;
    if (this.refusalOf(origin, true)) this.journey.editOrigin = undefined;
    else await this.enter(origin, false);
    return OK;
  }

  /** Validates what the user has not passed in a hub's parts, except untouched optional ones, and marks done what passes. */
  protected override async prefill(track: Track<A>, { step: hub }: Stop<A>): Promise<void> {
    for (const part of track.route.stops.get(hub)?.hub ? (track as HubTrack<A>).partsOf(hub) : []) {
      for (
        let place = 0;
        part.index >= 0 && !part.waitsFor.length && !part.isFinished && place < part.route.beforeWork;
        place++
      ) {
        const stop = [...part.route.stops.values()][place];
        if (!stop || stop.step.ending) break;
        if (part.isSettled(stop)) continue;
        await this.prefill(part, stop);
        if (!(await this.confirm(part, stop.step)).ok) break;
      }
    }
    this.session.feedback.show([]);
  }

  /** Work inside a part concerns only that part, but a submit on the side ends the whole wizard. */
  protected override async checkBehind(track: Track<A>, whole: boolean): Promise<Navigation | undefined> {
    const outer = whole && track.parent ? await this.checkBehind(track.parent, whole) : undefined;
    return outer ?? super.checkBehind(track, whole);
  }

  protected override refuseAtHub(): Navigation | undefined {
    const { isAside, open } = this.journey;
    const hub = open.stop?.hub;
    if (isAside || hub?.allows !== false) return undefined;
    this.session.feedback.show(hub.issues());
    return stopped('invalid');
  }

  protected override refuseToSeal(link: GraphLink<A> | undefined): Navigation | undefined {
    const seals = link?.definition.oneWay && !link.target.ending && !this.journey.hasReached(link.target);
    return seals ? this.refuseAtHub() : undefined;
  }

  protected override get mindsSubmits(): boolean {
    const { open } = this.journey;
    return !!(open.hub ?? open.stop?.hub) || super.mindsSubmits;
  }

  protected override async recheckParts(track: Track<A>, { step, hub }: Stop<A>): Promise<Navigation | undefined> {
    for (const part of hub ? (track as HubTrack<A>).partsOf(step) : []) {
      const outcome =
        part.index >= 0 && part.progress === 'done' && (await this.recheckStops(part, [...part.route.stops.values()]));
      if (outcome) return outcome;
    }
    return undefined;
  }

  protected override showStep(target: Address<A>): Promise<Navigation> {
    if (this.gateOf(target) === target) return super.showStep(target);
    return this.jumpInto(target.step, () => target.track as PartTrack<A>);
  }

  /** Goes to the hub's track as `goTo` would, and from there straight to the step, or to one that needs the user first. */
  private async enter(target: Address<A>, prefilled: boolean, openedBy?: 'open'): Promise<Navigation> {
    const { journey } = this;
    const gate = this.gateOf(target);
    const refusal = prefilled ? undefined : this.refusalOf(target, !openedBy);
    if (refusal) return refusal;
    if (gate !== target && !gate.track.hasReached(gate.step)) {
      const reached = await super.reach(gate, prefilled);
      if (!reached.ok) return reached;
    } else if (
      journey.work ||
      !journey.canReturnTo(journey.root, journey.root.placeOf(partsAround(target.track)[0]!.hub))
    ) {
      return stopped('blocked');
    } else if (prefilled) {
      await this.prefill(gate.track, gate.track.route.stops.get(gate.step)!);
    }
    return this.refusalOf(target, !openedBy) ?? this.descend(target, openedBy);
  }

  private async descend({ track, step }: Address<A>, openedBy?: 'open'): Promise<Navigation> {
    const parts = partsAround(track);
    const wanted = (part: PartTrack<A>): GraphState<A> =>
      parts[parts.indexOf(part) + 1]?.hub ?? (openedBy ? part.entrance : step);
    const furthest = (part: PartTrack<A>): GraphState<A> =>
      part.hasReached(wanted(part)) ? wanted(part) : part.furthestTowards(wanted(part));
    const short = parts.find((part) => furthest(part) !== wanted(part));
    const part = short ?? parts.at(-1)!;
    if (furthest(part).transient && (short || !openedBy)) {
      // A URL can lead to `goTo`, and must start no work.
      if (!this.isAt({ track: part.parent, step: part.hub }))
        await this.showStep({ track: part.parent, step: part.hub });
      return stopped('redirected');
    }
    const outcome = await this.jumpInto(furthest(part), () =>
      Object.assign(part, { openedBy: part.openedBy ?? openedBy }),
    );
    return short && outcome.ok ? stopped('redirected') : outcome;
  }

  /** Why the parts around `target` cannot be opened, or with `exact`, do not have its step. */
  private refusalOf({ track, step }: Address<A>, exact: boolean): Navigation | undefined {
    if (!this.planner.isLive(track)) return stopped('redirected');
    if (partsAround(track).some(({ waitsFor }) => waitsFor.length)) return stopped('blocked');
    return exact && track.route.known && !track.route.stops.has(step) && step !== track.first
      ? stopped('redirected')
      : undefined;
  }

  private async jumpInto(step: GraphState<A>, part: () => PartTrack<A>): Promise<Navigation> {
    this.journey.destination = { step, part };
    try {
      return await this.returnTo(step, 'open');
    } finally {
      this.journey.destination = undefined;
    }
  }

  /** Forgets a task's progress and its answers, but not those that a step elsewhere has asked for too. */
  private empty(task: PartTrack<A>): void {
    const { answers } = this.draft;
    const own = new Set(task.withParts());
    const others = this.draft
      .tracks()
      .filter((track) => !own.has(track) && (track as HubTrack<A>).entry === task.entry && this.planner.isLive(track));
    const shared = others.flatMap((track) =>
      [...track.route.stops.values()].flatMap((stop) =>
        track.hasReached(stop.step) || track.isDone(stop) ? placesOf(stop) : [],
      ),
    );
    for (const { keys, initial } of task.places) {
      if (shared.some((place) => overlap(place.keys, keys))) continue;
      const kept = task.resolve(keys);
      const [field, ...rest] = kept as [string, ...string[]];
      if (initial !== ABSENT) answers.write([[kept, copy(initial)]]);
      else if (answers.has(kept))
        answers.write([[[field], rest.length ? withoutValueAt(answers.valueAt([field]), rest) : undefined]]);
    }
    for (const track of own) (track as PartTrack<A>).forget();
  }
}

/** The list of the hub that is on screen. */
export function listAtHand<A>({ open, isAside, work }: HubJourney<A>): EntryList<A> | undefined {
  const group = open.step && !isAside && !work ? open.groups.get(open.step) : undefined;
  return group instanceof EntryList ? group : undefined;
}
