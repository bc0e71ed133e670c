import { valueAt } from '../../values/paths.js';
import type { Route, Stop } from '../route/route.js';
import type { Track } from '../route/track.js';
import { EMPTY, reuse, ViewBuilder } from '../view/view-builder.js';
import type { Part } from '../view/view.js';
import { EntryList } from './entry-list.js';
import { type HubJourney, partsAround } from './hub-journey.js';
import { listAtHand } from './hub-navigator.js';
import type { HubTrack, PartGroup, PartTrack } from './part-track.js';

/** A part's view, and what it was built from. */
interface Shown<A> {
  readonly part: Part<A>;
  readonly route: Route<A>;
  readonly canGoToHub: boolean;
  readonly value: unknown;
}

/** Builds the views of a wizard with hubs. */
export class HubViewBuilder<A> extends ViewBuilder<A> {
  private readonly parts = new WeakMap<PartTrack<A>, Part<A>>();
  private readonly shownIn = new WeakMap<PartGroup<A>, readonly Shown<A>[]>();

  private get journey(): HubJourney<A> {
    return this.session.draft.journey as HubJourney<A>;
  }

  protected override within(previous: readonly Part<A>[] | undefined): readonly Part<A>[] {
    const { isOpen } = this.session;
    return reuse(
      previous,
      partsAround(this.journey.open).map(
        (part) => this.show(part, isOpen, part.alias && valueAt(this.answers, part.keys)).part,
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
    // Looking a thousand entries up one by one would be most of a keystroke's cost.
    const before = this.shownIn.get(group);
    const shown = existing.map((part, index) => {
      const last = before?.[index];
      const holds = last?.route === part.route && last.canGoToHub === canGoTo && last.value === values[index];
      return holds && !part.isOpen ? last : this.show(part, canGoTo, values[index]);
    });
    this.shownIn.set(group, shown);
    return reuse(
      previous,
      shown.map(({ part }) => part),
    );
  }

  private show(track: PartTrack<A>, canGoToHub: boolean, value: unknown): Shown<A> {
    const { route, waitsFor, id, index } = track;
    const last = this.parts.get(track);
    const part = reuse<Part<A>>(last, {
      id,
      index,
      title: track.isGone ? (last?.title ?? '') : track.title,
      status: waitsFor.length ? 'locked' : track.progress,
      waitsFor: reuse(
        last?.waitsFor,
        waitsFor.map((task) => task.id),
      ),
      optional: track.isOptional,
      value,
      address: track.addressOf(track.entrance),
      steps: this.stepsOf(track, canGoToHub && !waitsFor.length),
    });
    this.parts.set(track, part);
    return { part, route, canGoToHub, value };
  }
}
