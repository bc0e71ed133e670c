import type { Box } from '../../graph/draw/boxes.js';
import type { Arrow, Picture } from '../../graph/draw/picture.js';

/** The current states' own links may number this many. Those further off are added while the picture stays small. */
const MOST_OWN_ARROWS = 80;
const MOST_ARROWS = 20;
const REACH = 2;

/** The part of a live picture that lies within two links of the current states. */
export function nearby({ boxes, arrows, start }: Picture): Picture {
  const current = boxes.filter(({ isCurrent }) => isCurrent);
  const shown = new Set(withParents(current.length ? current : [start ?? boxes[0]!]));
  const touches = ({ from, to }: Arrow): boolean => shown.has(from) || shown.has(to);
  const kept = new Set<Arrow>();
  const keep = (some: readonly Arrow[], most: number): void => {
    for (const arrow of some) if (kept.size < most) kept.add(arrow);
  };

  keep(
    arrows.filter(({ from, status }) => status ?? shown.has(from)),
    MOST_OWN_ARROWS,
  );
  for (let ring = 0; ring < REACH; ring++) {
    keep(arrows.filter(touches), MOST_ARROWS);
    for (const box of withParents([...kept].flatMap(({ from, to }) => [from, to]))) shown.add(box);
  }
  return {
    boxes: boxes.filter((box) => shown.has(box)),
    arrows: arrows.filter((arrow) => kept.has(arrow)),
    start: start && shown.has(start) ? start : undefined,
  };
}

/** These boxes, and all that hold them. */
export function withParents(boxes: readonly Box[]): Set<Box> {
  const all = new Set(boxes);
  for (const { parent } of all) if (parent) all.add(parent);
  return all;
}
