import type { MachineQueries } from '../../machine/index.js';
import { wrongArgument } from '../../states/arguments.js';
import type { StateRef } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { claimsIn, holds } from '../describe/claims.js';
import { labelOf } from '../describe/link-label.js';
import { isLink, Model, type ModelLink, type ModelState } from '../describe/model.js';

/** What a diagram shows beside the states and links. */
export interface DiagramOptions<S> {
  /** The state that the start mark points to. */
  start?: StateRef<S>;
  /** Marks the current state, and which of its links are active. */
  live?: boolean;
}

/** A state, or a stand-in for `anyState` or for a parent. */
export interface Box {
  /** Made up, so that no name has to be an identifier in any language. */
  readonly id: string;
  readonly label: string;
  readonly look: 'state' | 'transient' | 'standIn';
  readonly isCurrent: boolean;
  /** Whether it gets a final mark. The substates of a marked state do not. */
  readonly ending: 'final' | 'exit' | undefined;
  readonly parent: Box | undefined;
  readonly depth: number;
  readonly hasChildren: boolean;
  /** The child that a start mark inside it points to, and that mark's label. */
  initial: { readonly box: Box; readonly label: string } | undefined;
}

export interface Arrow {
  readonly from: Box;
  readonly to: Box;
  readonly label: string;
  /** Only in a live diagram, for the links that lead out of the current state. */
  readonly status: 'active' | 'inactive' | undefined;
}

/** What every format draws. */
export interface Picture {
  /** Each box, directly followed by those inside it. */
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
  readonly start: Box | undefined;
}

/** The colours of a live diagram. */
export const COLOURS = { fill: '#ffe9a8', text: '#1f2328', active: '#1a7f37', inactive: '#6e7781' } as const;

export function pictureOf<S>(machine: MachineQueries<S>, options: DiagramOptions<S> = {}): Picture {
  const model = new Model(machine);
  if (!isObject(options as unknown)) throw wrongArgument("A diagram's options", '{ start, live }', options);
  const current = options.live && machine.isStarted ? model.stateOf(machine.currentState) : undefined;
  const statuses = current && statusesIn(model, current);
  const boxes = boxesOf(model, current);
  const anyState = standIn('any', 'any state', undefined);

  // No renderer draws an arrow between a box and what is inside it, so there the parent has a stand-in inside itself.
  const standIns = new Map<Box, Box>();
  const endAt = (state: ModelState<S>, otherEnd: ModelState<S>): Box => {
    const box = boxes[state.index]!;
    if (!box.hasChildren || !otherEnd.isIn(state)) return box;
    if (!standIns.has(box)) standIns.set(box, standIn(`${box.id}_self`, box.label, box));
    return standIns.get(box)!;
  };
  const arrows = model.links.flatMap((link): Arrow[] => {
    const { to } = link;
    const label = legible(labelOf(link.description));
    const status = statuses?.get(link);
    if (!link.from && !link.description.onlyFrom) return [{ from: anyState, to: boxes[to.index]!, label, status }];
    return link.scope.map((from) => ({
      from: endAt(from, to),
      to: endAt(to, from),
      label,
      status: current?.isIn(from) ? status : undefined,
    }));
  });

  const shown = boxes.flatMap((box) => (standIns.has(box) ? [box, standIns.get(box)!] : box));
  if (arrows.some(({ from }) => from === anyState)) shown.push(anyState);
  const start = options.start === undefined ? undefined : boxes[model.stateOf(options.start).index];
  return { boxes: shown, arrows, start };
}

/** One for each state, in the order of the outline. */
function boxesOf<S>(model: Model<S>, current: ModelState<S> | undefined): Box[] {
  const boxes: Box[] = [];
  for (const state of model.outline) {
    const { parent, description } = state;
    const box: Box = {
      id: `s${state.index}`,
      label: legible(state.name),
      look: description.transient ? 'transient' : 'state',
      isCurrent: state === current,
      ending: description.ending === parent?.description.ending ? undefined : description.ending,
      parent: parent && boxes[parent.index],
      depth: state.depth,
      hasChildren: state.children.length > 0,
      initial: undefined,
    };
    if (parent?.initial === state) box.parent!.initial = { box, label: parent.description.resumes ? 'or resume' : '' };
    boxes.push(box);
  }
  return boxes;
}

function standIn(id: string, label: string, parent: Box | undefined): Box {
  const depth = parent ? parent.depth + 1 : 0;
  return {
    id,
    label,
    look: 'standIn',
    isCurrent: false,
    ending: undefined,
    parent,
    depth,
    hasChildren: false,
    initial: undefined,
  };
}

/** A link is active if its guards pass and nothing is taken in its place. Those that are `onRun`'s never are. */
function statusesIn<S>(model: Model<S>, current: ModelState<S>): Map<ModelLink<S>, Arrow['status']> {
  const statuses = new Map<ModelLink<S>, Arrow['status']>();
  const closed = new Set<string>();
  for (const { handler, needs, wins, isOfOnRun } of claimsIn(model, current)) {
    if (isOfOnRun) continue;
    const isOpen = needs.every((contest) => !closed.has(contest));
    const isActive = isOpen && (!isLink(handler) || model.reader.isActive(handler.source));
    if (isActive && wins !== undefined) closed.add(wins);
    if (isLink(handler) && !holds(handler, current)) statuses.set(handler, isActive ? 'active' : 'inactive');
  }
  return statuses;
}

/** Gives every line break one form, and replaces the characters that no SVG may hold. */
function legible(text: string): string {
  return text.replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n').replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
