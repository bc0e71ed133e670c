import { valueAt } from '../../values/paths.js';
import type { Route, Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { EMPTY, reuse, ViewBuilder } from '../view/view-builder.js';
import type { Part } from '../view/view.js';
import { EntryList } from './entry-list.js';
import { type HubJourney, partsAround } from './hub-journey.js';
import { listAtHand } from './hub-navigator.js';
import type { HubTrack, PartTrack } from './part-track.js';

/** A part's view, and what it was built from. */
interface Shown<A> {
  readonly part: Part<A>;
  readonly route: Route<A>;
  readonly isReachable: boolean;
}

/** Builds the views of a wizard with hubs. */
export class HubViewBuilder<A> extends ViewBuilder<A> {
  private readonly shown = new WeakMap<PartTrack<A>, Shown<A>>();

  private get journey(): HubJourney<A> {
    return this.session.draft.journey as HubJourney<A>;
  }

  protected override within(previous: readonly Part<A>[] | undefined): readonly Part<A>[] {
    const { isOpen } = this.session;
    return reuse(
      previous,
      partsAround(this.journey.open).map((part) =>
        this.partOf(part, isOpen, part.alias ? valueAt(this.answers, part.keys) : undefined),
      ),
    );
  }

  protected override canAdd(): boolean {
    const list = listAtHand(this.journey);
    return list !== undefined && list.parts.length < list.max;
  }

  protected override partsOf(
    track: Track<A>,
    { step }: Stop<A>,
    canGoTo: boolean,
    previous: readonly Part<A>[] | undefined,
  ): readonly Part<A>[] {
    const group = (track as HubTrack<A>).groups.get(step)!;
    const values =
      (group instanceof EntryList &&
        (valueAt(this.answers, track.resolve(group.place.keys)) as unknown[] | undefined)) ||
      EMPTY;
    const existing = group instanceof EntryList ? group.parts : group.parts.filter(({ index }) => index >= 0);
    return reuse(
      previous,
      existing.map((part) => this.partOf(part, canGoTo, values[part.index])),
    );
  }

  private partOf(track: PartTrack<A>, canGoToHub: boolean, value: unknown): Part<A> {
    const { route, waitsFor, id, index } = track;
    const isReachable = canGoToHub && !waitsFor.length;
    const last = this.shown.get(track);
    if (last?.route === route && last.isReachable === isReachable && last.part.value === value && !track.isOpen)
      return last.part;

    const part = reuse<Part<A>>(last?.part, {
      id,
      index,
      title: track.isGone ? (last?.part.title ?? '') : track.title,
      status: waitsFor.length ? 'locked' : track.progress,
      waitsFor: reuse(
        last?.part.waitsFor,
        waitsFor.map((task) => task.id),
      ),
      optional: track.isOptional,
      value,
      address: track.addressOf(track.entrance),
      steps: this.stepsOf(track, isReachable),
    });
    this.shown.set(track, { part, route, isReachable });
    return part;
  }
}
