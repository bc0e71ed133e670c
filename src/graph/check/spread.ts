/** `seeds`, and all that `neighboursOf` leads to from them. */
export function spread<T>(seeds: Iterable<T>, neighboursOf: (item: T) => readonly T[]): Set<T> {
  const found = new Set(seeds);
  for (const item of found) for (const neighbour of neighboursOf(item)) found.add(neighbour);
  return found;
}
