import { labelOfPart } from '../describe/link-label.js';
import type { Model, ModelState } from '../describe/model.js';
import { type ModelPart, partsAround } from '../describe/parts.js';

/** A state, the group of a part's steps, or a stand-in for `anyState` or for a parent. */
export class Box {
  readonly depth: number;
  readonly children: Box[] = [];
  hasChildren = false;
  isCurrent = false;
  /** Whether its children are regions. */
  isParallel = false;
  /** The label of its final mark, if it gets one. The substates of a marked state do not. */
  ending: string | undefined;
  /** Whether it lies in a region, which is all that its final mark ends. */
  isInRegion = false;
  /** The child that a start mark inside it points to, and that mark's label. */
  initial: { readonly box: Box; readonly label: string } | undefined;

  constructor(
    /** Made up, so that no name has to be an identifier in any language. */
    readonly id: string,
    readonly label: string,
    readonly look: 'state' | 'transient' | 'standIn' | 'part',
    readonly parent: Box | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    if (look === 'standIn') parent?.children.unshift(this);
    else parent?.children.push(this);
    if (parent) parent.hasChildren = true;
  }
}

/** One box for each state, in the order of the outline, and the boxes that lie in no other. */
export function boxesOf<S>(model: Model<S>): { boxes: Box[]; outermost: Box[] } {
  const boxes: Box[] = [];
  const outermost: Box[] = [];
  const add = (...given: ConstructorParameters<typeof Box>): Box => {
    const box = new Box(...given);
    if (!box.parent) outermost.push(box);
    return box;
  };
  // A part whose steps have different parents has a group in each of them.
  const groups = new Map<string, Box>();
  const groupIn = (around: Box | undefined, { first, description }: ModelPart<S>): Box => {
    const key = `${around?.id} ${first.index}`;
    if (!groups.has(key)) groups.set(key, add(`p${groups.size}`, legible(labelOfPart(description)), 'part', around));
    return groups.get(key)!;
  };

  const homes = homesOf(model);
  for (const state of model.outline) {
    const { parent, name, index, regions, description } = state;
    const parts = homes[index]!.slice(parent ? homes[parent.index]!.length : 0);
    const around = parts.reduce<Box | undefined>(groupIn, parent && boxes[parent.index]);
    const label = legible(regions.length ? `${name} (parallel)` : name);
    const box = add(`s${index}`, label, description.transient ? 'transient' : 'state', around);
    box.isParallel = regions.length > 0;
    box.isInRegion = state.region !== undefined;
    box.ending = endingOf(state);
    if (parent?.initial === state) {
      // A start mark points to a child of the box that holds it.
      around!.initial = { box, label: parent.description.resumes ? 'or resume' : '' };
    }
    boxes.push(box);
  }
  return { boxes, outermost };
}

function endingOf<S>({ parent, description: { ending, reversible } }: ModelState<S>): string | undefined {
  if (!ending || ending === parent?.description.ending) return undefined;
  return [ending === 'exit' && 'exit', reversible && 'reversible'].filter(Boolean).join(', ');
}

/** By place in the outline, the parts that hold a state and all of its substates, outermost first. */
function homesOf<S>(model: Model<S>): ModelPart<S>[][] {
  const homes: ModelPart<S>[][] = [];
  for (const state of [...model.outline].reverse()) {
    const own = state.part || !state.children.length ? [partsAround(state.part)] : [];
    homes[state.index] = [...own, ...state.children.map(({ index }) => homes[index]!)].reduce((shared, parts) =>
      shared.filter((part, depth) => part === parts[depth]),
    );
  }
  return homes;
}

/** Gives every line break one form, and replaces the characters that no SVG may hold. */
export function legible(text: string): string {
  return text.replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n').replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
