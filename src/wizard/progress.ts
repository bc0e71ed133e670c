import type { GraphState, MoveRecord } from '../machine/index.js';
import { equal } from '../values/equal.js';
import type { AnswerChange, Answers } from './answers.js';
import { factsOf } from './step-facts.js';

/** A step behind the current one. */
export interface Passage<A> {
  readonly step: GraphState<A>;
  /** Whether something other than `next` left it. */
  readonly skipped: boolean;
}

/** How the current step was left, while transient states run. */
export interface Departure {
  readonly skipped: boolean;
  readonly oneWay: boolean;
}

const STAYING: Departure = { skipped: false, oneWay: false };

/** How far the user has come: the steps that led here, and those that are done. */
export class Progress<A> {
  trail: Passage<A>[] = [];
  /** The current step; while a transient state runs, the step before it. */
  step: GraphState<A> | undefined;
  /** How many steps of the trail lie behind a `oneWay` link. */
  sealed = 0;
  departure = STAYING;
  /** Whether `next` has passed the last step. */
  completed = false;
  /** Where the edit in hand began. */
  editOrigin: GraphState<A> | undefined;
  /** The step that has just validated, and is done as soon as its link is taken. */
  passing: GraphState<A> | undefined;
  /** For each step that was passed, the imprints of its fields at the time. */
  private readonly passed = new Map<GraphState<A>, unknown[]>();
  private readonly writesOnTheWay: AnswerChange[] = [];

  constructor(private readonly answers: Answers<A>) {}

  isDone(step: GraphState<A>): boolean {
    const imprints = this.passed.get(step);
    return !!imprints && factsOf(step).fields.every((field, i) => equal(imprints[i], this.answers.imprintOf(field)));
  }

  doneSteps(): GraphState<A>[] {
    return [...this.passed.keys()].filter((step) => this.isDone(step));
  }

  markDone(step: GraphState<A>): void {
    this.passed.set(
      step,
      factsOf(step).fields.map((field) => this.answers.imprintOf(field)),
    );
  }

  markUndone(step: GraphState<A>): void {
    this.passed.delete(step);
  }

  /** Undoes the steps that ask for these fields, unless there is no way back to them. */
  askAgain(fields: readonly string[]): void {
    const sealed = new Set(this.sealedSteps());
    for (const step of this.passed.keys()) {
      if (!sealed.has(step) && factsOf(step).fields.some((field) => fields.includes(field))) this.markUndone(step);
    }
  }

  /** Keeps these steps done despite changes that are not the user's. */
  forgive(changes: readonly AnswerChange[], steps: Iterable<GraphState<A>> = this.passed.keys()): void {
    for (const step of changes.length ? steps : []) {
      const imprints = this.passed.get(step) ?? [];
      for (const { field, before } of changes) {
        const place = factsOf(step).fields.indexOf(field);
        if (place >= 0 && equal(imprints[place], before)) imprints[place] = this.answers.imprintOf(field);
      }
    }
  }

  /**
   * The user cannot go back to mend a step behind a `oneWay` link, so what the program does to its answers must not
   * spoil it. Whether the steps will lie behind one is known only when a move has reached a step.
   */
  noteWrites(changes: readonly AnswerChange[], moving: boolean): void {
    if (moving) this.writesOnTheWay.push(...changes);
    else this.forgive(changes, this.sealedSteps());
  }

  sealedSteps(): GraphState<A>[] {
    return this.trail.slice(0, this.sealed).map(({ step }) => step);
  }

  /** Whether `step` is the current one or lies behind it. */
  hasReached(step: GraphState<A>): boolean {
    return step === this.step || this.placeOf(step) >= 0;
  }

  /** The place of `step` on the trail, or -1. */
  placeOf(step: GraphState<A>): number {
    return this.trail.findIndex((passage) => passage.step === step);
  }

  /** The first step behind that must be passed again before the wizard goes on. */
  firstUnfinished(): GraphState<A> | undefined {
    return this.trail.find(({ step, skipped }) => !skipped && !this.isDone(step))?.step;
  }

  /** Whether the user may go back to the step at this place; the trail's length stands for the current step. */
  canReturnTo(place: number): boolean {
    return place >= this.sealed && !this.departure.oneWay;
  }

  /** Where `previous` leads from `current`. */
  previousStep(current: GraphState<A>): GraphState<A> | undefined {
    if (current.transient) return this.canReturnTo(this.trail.length) ? this.step : undefined;
    let place = this.trail.length - 1;
    while (this.trail[place]?.skipped) place--;
    return this.canReturnTo(place) ? this.trail[place]?.step : undefined;
  }

  /** Follows a move of the machine. Returns whether it reached a step that was not on the way here. */
  follow({ from, to, edge }: MoveRecord<A>): boolean {
    const oneWay = edge?.definition.oneWay === true;
    if (from && !from.transient) {
      const passed = from === this.passing && edge?.definition.kind === 'plain';
      // "Add another" is asked again in each round, and its action may have emptied the answers that validated.
      if (passed && this.hasReached(to)) this.markUndone(from);
      else if (passed) this.markDone(from);
      this.departure = { skipped: !passed, oneWay };
    } else if (oneWay) {
      this.departure = { ...this.departure, oneWay };
    }
    this.passing = undefined;
    if (to.transient) return false;

    const behind = to === this.step ? this.trail.length : this.placeOf(to);
    if (behind >= 0) this.trail.length = behind;
    else if (this.step) this.trail.push({ step: this.step, skipped: this.departure.skipped });
    // A way back undoes the departure, and with it a point of no return that was part of it.
    const seals = behind < 0 ? this.departure.oneWay : oneWay;
    this.sealed = seals ? this.trail.length : Math.min(this.sealed, this.trail.length);
    this.forgive(this.writesOnTheWay.splice(0), this.sealedSteps());
    this.step = to;
    this.departure = STAYING;
    if (to === this.editOrigin) this.editOrigin = undefined;
    return behind < 0;
  }
}
