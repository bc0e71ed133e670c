import type { MachineQueries } from '../../machine/queries.js';
import { isObject, wrongArgument } from '../../states/arguments.js';
import type { StateRef } from '../../states/state.js';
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

/** A state, or the stand-in for `anyState`. */
export interface Box {
  /** Made up, so that no name has to be an identifier in any language. */
  readonly id: string;
  readonly label: string;
  readonly look: 'state' | 'transient' | 'any';
  readonly isCurrent: boolean;
  /** Whether it gets a final mark. The substates of a marked state do not. */
  readonly ending: 'final' | 'exit' | undefined;
  readonly parent: Box | undefined;
  readonly depth: number;
  readonly hasChildren: boolean;
  /** The child that a start mark inside it points to, and that mark's label. */
  readonly initial: { readonly id: string; readonly label: string } | undefined;
  /** Whether `other` is this box or lies inside it. */
  contains(other: Box): boolean;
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

const ANY_STATE: Box = {
  id: 'any',
  label: 'any state',
  look: 'any',
  isCurrent: false,
  ending: undefined,
  parent: undefined,
  depth: 0,
  hasChildren: false,
  initial: undefined,
  contains: () => false,
};

export function pictureOf<S>(machine: MachineQueries<S>, options: DiagramOptions<S> = {}): Picture {
  const model = new Model(machine);
  if (!isObject(options as unknown)) throw wrongArgument("A diagram's options", '{ start, live }', options);
  const current = options.live && machine.isStarted ? model.stateOf(machine.currentState) : undefined;
  const statuses = current && statusesIn(model, current);

  const boxes = boxesOf(model, current);
  const arrows = model.links.flatMap((link): Arrow[] => {
    const [to, label, status] = [boxes[link.to.index]!, legible(labelOf(link.description)), statuses?.get(link)];
    if (!link.from && !link.description.onlyFrom) return [{ from: ANY_STATE, to, label, status }];
    return link.scope.map((from) => ({
      from: boxes[from.index]!,
      to,
      label,
      status: current?.isIn(from) ? status : undefined,
    }));
  });
  const start = options.start === undefined ? undefined : boxes[model.stateOf(options.start).index];
  return { boxes: arrows.some(({ from }) => from === ANY_STATE) ? [...boxes, ANY_STATE] : boxes, arrows, start };
}

function boxesOf<S>(model: Model<S>, current: ModelState<S> | undefined): Box[] {
  const boxes: Box[] = [];
  const states = new Map<Box, ModelState<S>>();
  for (const state of model.outline) {
    const { parent, initial, description } = state;
    const box: Box = {
      id: idOf(state),
      label: legible(state.name),
      look: description.transient ? 'transient' : 'state',
      isCurrent: state === current,
      ending: description.ending === parent?.description.ending ? undefined : description.ending,
      parent: parent && boxes[parent.index],
      depth: state.depth,
      hasChildren: state.children.length > 0,
      initial: initial && { id: idOf(initial), label: description.resumes ? 'or resume' : '' },
      contains: (other) => states.get(other)?.isIn(state) === true,
    };
    boxes.push(box);
    states.set(box, state);
  }
  return boxes;
}

function idOf<S>(state: ModelState<S>): string {
  return `s${state.index}`;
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
