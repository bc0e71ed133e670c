import type { State } from '../../states/state.js';
import type { Issue } from '../steps/issues.js';

/** One step of a route. */
export interface RouteStep<A, TState extends State<A> = State<A>> {
  step: TState;
  name: string;
  title: string;
  status: 'done' | 'current' | 'upcoming';
  /** Whether `goTo` would get there, once the wizard is not busy. */
  canGoTo: boolean;
  /** Whether `skip`, a trigger, a timer or an `auto` link left it, rather than `next`. */
  skipped: boolean;
  /** For `goTo`, `edit` and URLs: the step's name, and inside a list which entry too. */
  readonly address: string;
  /** What it asks for now, in the order of `asks`: the rows of a review page. The values are those of `view.answers`. */
  readonly answers: readonly { readonly field: string; readonly value: unknown }[];
  /** What a submit found wrong with those. */
  readonly issues: readonly Issue[];
  /** A hub's tasks and entries; empty for other steps. */
  readonly parts: readonly Part<A, TState>[];
}

/** A task of a hub, or one entry of its list. */
export interface Part<A, TState extends State<A> = State<A>> {
  /** For `open` and `remove`. */
  readonly id: string;
  /** Its place among the hub's parts, from 0. */
  readonly index: number;
  readonly title: string;
  readonly status: 'locked' | 'not-started' | 'in-progress' | 'done';
  /** The ids of the tasks that keep it locked. */
  readonly waitsFor: readonly string[];
  readonly optional: boolean;
  /** An entry's value; undefined for a task. */
  readonly value: unknown;
  /** Where `open` leads. */
  readonly address: string;
  /** Its route, without the hub. */
  readonly steps: readonly RouteStep<A, TState>[];
}

/** All that a user interface needs to draw a wizard. Parts that did not change keep their identity. */
export interface WizardView<A, TState extends State<A> = State<A>> {
  readonly status: 'idle' | 'active' | 'complete' | 'exited';
  /** The current state, a transient one included. */
  readonly step: TState | undefined;
  /** The page to draw: while a transient state runs, the step before it. */
  readonly current: RouteStep<A, TState> | undefined;
  /** The route, from the first step to the last. Inside a hub's part, it is that part's. */
  readonly steps: readonly RouteStep<A, TState>[];
  /** The wizard's own route. Outside a part, this is `steps`. */
  readonly outline: readonly RouteStep<A, TState>[];
  /** The open parts, outermost first. */
  readonly within: readonly Part<A, TState>[];
  /** False while an unanswered question hides the rest of the route. */
  readonly routeKnown: boolean;
  /** The current entry's place in `steps`, from 1; 0 before there is one. */
  readonly position: number;
  /** The answers that count: none that only an abandoned branch asks for. */
  readonly answers: Readonly<Partial<A>>;
  /** Like `answers`, but as typed where a schema has transformed them. Inputs are bound to these. */
  readonly inputs: Readonly<Record<string, unknown>>;
  readonly issues: readonly Issue[];
  /** What the last navigation threw, if it was not an `IssuesError`. */
  readonly error: unknown;
  /** True whenever the wizard is active and not busy, so that a click can show what is missing. */
  readonly canNext: boolean;
  readonly canPrevious: boolean;
  /** Whether `skip()` has a link to take. */
  readonly canSkip: boolean;
  /** Whether `add()` would open a new entry. */
  readonly canAdd: boolean;
  readonly busy: boolean;
}
