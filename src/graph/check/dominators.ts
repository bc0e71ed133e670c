/** All that `next` leads to from `start`. But for loops, each comes after all that lead to it. */
export function inFlowOrder<T>(start: T, next: (item: T) => readonly T[]): T[] {
  const finished: T[] = [];
  const opened = new Set([start]);
  const trail = [{ item: start, untried: next(start).values() }];
  while (trail.length) {
    const item = trail.at(-1)!.untried.next().value;
    if (!item) finished.push(trail.pop()!.item);
    else if (!opened.has(item)) {
      opened.add(item);
      trail.push({ item, untried: next(item).values() });
    }
  }
  return finished.reverse();
}

/** Whether every way to `item` passes `other` first. `order` is that of `inFlowOrder`. */
export function dominance<T>(order: readonly T[], next: (item: T) => readonly T[]): (other: T, item: T) => boolean {
  const places = new Map(order.map((item, place) => [item, place]));
  /** By place, the last that every way passes. */
  const nearest: number[] = [0];
  const shared = (a: number, b: number): number => {
    while (a !== b) [a, b] = a > b ? [nearest[a]!, b] : [a, nearest[b]!];
    return a;
  };
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const [from, item] of order.entries()) {
      for (const to of next(item).map((each) => places.get(each)!)) {
        const known = nearest[to];
        nearest[to] = known === undefined ? from : shared(known, from);
        hasChanged ||= nearest[to] !== known;
      }
    }
  }
  return (other, item) => {
    const [a, b] = [places.get(other)!, places.get(item)!];
    return a < b && shared(a, b) === a;
  };
}
