import type { LinkNode, StateNode } from '../definition/nodes.js';
import type { Place } from '../definition/position.js';
import { History } from './history.js';

/** What a machine remembers of one link. */
export interface LinkMemory {
  /** When an `atMostEvery` link was last taken. */
  takenAt?: number;
  /** When an `after` link's time is up, during a visit. */
  deadline?: number;
  /** The names of the `onAll` triggers fired during a visit. */
  fired?: readonly string[];
}

/** What a machine remembers of its past, as far as that bears on where it goes next. Each part is made on first use. */
export class Memory<S> {
  history: History<Place<S>> | undefined = undefined;
  /** For each parent that resumes, the child in which it was left. */
  resumed: Map<StateNode<S>, StateNode<S>> | undefined = undefined;
  links: Map<LinkNode<S>, LinkMemory> | undefined = undefined;

  constructor(private readonly historyLimit: number) {}

  openHistory(): History<Place<S>> {
    return (this.history ??= new History(this.historyLimit));
  }

  of(link: LinkNode<S>): Readonly<LinkMemory> | undefined {
    return this.links?.get(link);
  }

  note(link: LinkNode<S>, facts: LinkMemory): void {
    (this.links ??= new Map()).set(link, { ...this.of(link), ...facts });
  }

  /** Forgets what belongs to one visit. */
  endVisit(link: LinkNode<S>): void {
    const known = this.links?.get(link);
    if (known) known.deadline = known.fired = undefined;
  }

  noteLeftIn(child: StateNode<S>): void {
    if (child.parent?.resumes) (this.resumed ??= new Map()).set(child.parent, child);
  }

  /** Forgets where the machine has been. */
  forgetWay(): void {
    this.history = this.resumed = undefined;
  }
}
