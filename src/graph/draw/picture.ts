import type { MachineQueries } from '../../machine/index.js';
import { wrongArgument } from '../../states/arguments.js';
import type { StateRef } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { labelOf, labelOfOpening } from '../describe/link-label.js';
import { Model, type ModelState } from '../describe/model.js';
import { Box, boxesOf, legible } from './boxes.js';
import { type Status, statusesIn } from './statuses.js';

/** What a diagram shows beside the states and links. */
export interface DiagramOptions<S> {
  /** The state that the start mark points to. */
  start?: StateRef<S>;
  /** Marks the current states, and which of their links are active. */
  live?: boolean;
}

export type { Box };

export interface Arrow {
  readonly from: Box;
  readonly to: Box;
  readonly label: string;
  /** Only in a live diagram, for the links that lead out of a current state. */
  readonly status: Status | undefined;
}

/** What every format draws. */
export interface Picture {
  /** Each box, directly followed by those inside it. */
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
  readonly start: Box | undefined;
}

/** The colours of a live diagram, and of a part's group. */
export const COLOURS = {
  fill: '#ffe9a8',
  text: '#1f2328',
  active: '#1a7f37',
  inactive: '#6e7781',
  part: '#0969da',
} as const;

/** The boxes, the arrows and their order are the same wherever the machine is. If `tolerant`, a guard that throws is false. */
export function pictureOf<S>(machine: MachineQueries<S>, options: DiagramOptions<S> = {}, tolerant = false): Picture {
  const model = new Model(machine);
  if (!isObject(options as unknown)) throw wrongArgument("A diagram's options", '{ start, live }', options);
  const leaves = options.live && machine.isStarted ? machine.currentStates.map((leaf) => model.stateOf(leaf)) : [];
  const statuses = leaves.length ? statusesIn(model, leaves, tolerant) : undefined;
  const { boxes, outermost } = boxesOf(model);
  for (const { index } of leaves) boxes[index]!.isCurrent = true;
  const anyState = new Box('any', 'any state', 'standIn', undefined);

  // No renderer draws an arrow between a box and what is inside it, so there the parent has a stand-in inside itself.
  const standIns = new Map<Box, Box>();
  const endAt = (state: ModelState<S>, otherEnd: ModelState<S>): Box => {
    const box = boxes[state.index]!;
    if (!box.hasChildren || !otherEnd.isIn(state)) return box;
    if (!standIns.has(box)) standIns.set(box, new Box(`${box.id}_self`, legible(state.name), 'standIn', box));
    return standIns.get(box)!;
  };
  const arrow = (from: ModelState<S>, to: ModelState<S>, label: string, status?: Status): Arrow => ({
    from: endAt(from, to),
    to: endAt(to, from),
    label: legible(label),
    status: leaves.some((leaf) => leaf.isIn(from)) ? status : undefined,
  });
  const arrows = [
    ...model.parts.map(({ hub, first, description }) => arrow(hub, first, labelOfOpening(description))),
    ...model.links.flatMap((link): Arrow[] => {
      const label = labelOf(link.description);
      const status = statuses?.get(link);
      if (link.from || link.description.onlyFrom) return link.scope.map((from) => arrow(from, link.to, label, status));
      return [{ from: anyState, to: boxes[link.to.index]!, label: legible(label), status }];
    }),
  ];

  if (arrows.some(({ from }) => from === anyState)) outermost.push(anyState);
  const start = options.start === undefined ? undefined : boxes[model.stateOf(options.start).index];
  return { boxes: withContents(outermost), arrows, start };
}

function withContents(outermost: readonly Box[]): Box[] {
  const boxes: Box[] = [];
  const waiting = [...outermost].reverse();
  for (let box = waiting.pop(); box; box = waiting.pop()) {
    boxes.push(box);
    for (const child of [...box.children].reverse()) waiting.push(child);
  }
  return boxes;
}
