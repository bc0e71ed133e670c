/** The whole numbers from `first` up to, but not including, `end`. */
export interface Range {
  readonly first: number;
  readonly end: number;
}

/** Ranges that do not overlap, each with the owner that took it first. */
export class Territory<TOwner> {
  private readonly parts: (Range & { readonly owner: TOwner })[] = [];

  /** What nobody has taken of `range`. Whoever has taken the rest is added to `owners`. */
  freeIn(range: Range, owners?: Set<TOwner>): Range[] {
    const free: Range[] = [];
    let { first } = range;
    for (let place = this.placeOf(first); first < range.end; place++) {
      const part = this.parts[place];
      if (!part || part.first >= range.end) return [...free, { first, end: range.end }];
      if (part.first > first) free.push({ first, end: part.first });
      owners?.add(part.owner);
      first = part.end;
    }
    return free;
  }

  /** Takes all of `range`, and joins the parts inside it into one, so that they are not walked again. */
  take(range: Range, owner: TOwner): void {
    if (!this.freeIn(range).length) return;
    const place = this.placeOf(range.first);
    let next = place;
    while (next < this.parts.length && this.parts[next]!.first < range.end) next++;
    const covered = this.parts.slice(place, next);
    const first = Math.min(range.first, covered[0]?.first ?? Infinity);
    const end = Math.max(range.end, covered.at(-1)?.end ?? 0);
    this.parts.splice(place, covered.length, { first, end, owner });
  }

  /** The place of the first part that ends after `position`. */
  private placeOf(position: number): number {
    let [low, high] = [0, this.parts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.parts[middle]!.end > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
