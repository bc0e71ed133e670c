import type { GraphState } from '../machine/index.js';
import type { State } from '../states/state.js';
import type { Issue } from './issues.js';
import type { Session } from './session.js';
import type { Step } from './step.js';

/** All that a user interface needs to draw a wizard. Parts that did not change keep their identity. */
export interface WizardView<A, TState extends State<A> = State<A>> {
  readonly status: 'idle' | 'active' | 'complete' | 'exited';
  /** The current state, a transient one included. */
  readonly step: TState | undefined;
  /** The route, from the first step to the last. */
  readonly steps: readonly {
    step: TState;
    name: string;
    title: string;
    status: 'done' | 'current' | 'upcoming';
    /** Whether `goTo` would get there, once the wizard is not busy. */
    canGoTo: boolean;
    /** Whether it lies behind, and a trigger, a timer or an `auto` link left it rather than `next`. */
    skipped: boolean;
  }[];
  /** False while an unanswered question hides the rest of the route. */
  readonly routeKnown: boolean;
  /** The current entry's place in `steps`, from 1; 0 before there is one. */
  readonly position: number;
  /** The answers that count: none that only an abandoned branch asks for. */
  readonly answers: Readonly<Partial<A>>;
  readonly issues: readonly Issue[];
  /** What the last navigation threw, if it was not an `IssuesError`. */
  readonly error: unknown;
  /** True whenever the wizard is active and not busy, so that a click can show what is missing. */
  readonly canNext: boolean;
  readonly canPrevious: boolean;
  readonly busy: boolean;
}

type Entry<A> = WizardView<A>['steps'][number];

/** `previous` if it holds just what `next` does, else `next`, frozen. */
function reuse<T extends object>(previous: T | undefined, next: T): T {
  const keys = Object.keys(next) as (keyof T)[];
  const same =
    previous &&
    Object.keys(previous).length === keys.length &&
    keys.every((key) => key in previous && Object.is(previous[key], next[key]));
  return same ? previous : Object.freeze(next);
}

function reuseList<T>(previous: readonly T[] | undefined, next: T[]): readonly T[] {
  const same = previous?.length === next.length && next.every((item, place) => item === previous[place]);
  return same ? previous : Object.freeze(next);
}

/** Builds each view from the parts of the one before that still hold. */
export class ViewBuilder<A> {
  private previous: WizardView<A> | undefined;
  private revision = -1;
  private readonly entries = new WeakMap<GraphState<A>, Entry<A>>();

  constructor(private readonly session: Session<A>) {}

  build(): WizardView<A> {
    const { pilot, progress, route, answers, feedback, status, busy } = this.session;
    const { previous } = this;
    const open = status === 'active' && !pilot.disposed;
    // A change inside a nested answer leaves the fields as they were, so only the revision shows it.
    const answersBefore = answers.revision === this.revision ? previous?.answers : undefined;
    this.revision = answers.revision;

    return (this.previous = reuse(previous, {
      status,
      step: pilot.current?.state,
      steps: reuseList(previous?.steps, this.buildSteps(open)),
      routeKnown: route.known,
      position: progress.step ? progress.trail.length + 1 : 0,
      answers: reuse(answersBefore, this.session.late.addTo(answers.counted()) as Partial<A>),
      issues: feedback.issues,
      error: feedback.error,
      canNext: open && !busy,
      canPrevious: open && !busy && progress.previousStep(pilot.current!) !== undefined,
      busy,
    }));
  }

  private buildSteps(open: boolean): Entry<A>[] {
    const { progress, route, pilot } = this.session;
    const here = progress.step ? progress.trail.length : -1;
    /** Whether `goTo` can get past every step so far. */
    let passable = open && !pilot.current!.transient;

    return route.steps.map((step, place) => {
      const done = progress.isDone(step);
      const skipped = progress.trail[place]?.skipped === true;
      const canGoTo = place <= here ? open && progress.canReturnTo(place) : passable;
      passable &&= place < here ? done || skipped : done && route.crossings.has(step);
      const title = (step.state as Step<A>).title ?? step.name;
      const status = place === here && !progress.completed ? 'current' : done ? 'done' : 'upcoming';

      const old = this.entries.get(step);
      if (old?.title === title && old.status === status && old.canGoTo === canGoTo && old.skipped === skipped)
        return old;
      const entry = Object.freeze({ step: step.state, name: step.name, title, status, canGoTo, skipped });
      this.entries.set(step, entry);
      return entry;
    });
  }
}
