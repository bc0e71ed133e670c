import { brand } from '../../states/brand.js';
import type { StateContext } from '../../states/context.js';
import { type Awaitable, State } from '../../states/state.js';
import { type Asked, declareAsks } from './asks.js';
import type { Issue } from './issues.js';
import type { Path } from './path.js';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- on an interface, a step may give either as a property or as a getter */

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- an interface must repeat the parameters of its class
export interface Step<TAnswers> {
  /** What a stepper shows; by default the state's name. */
  readonly title?: string;
  /** Any Standard Schema (Zod, Valibot, ArkType). It gets the step's fields, or all answers if it asks for none. */
  readonly schema?: { readonly '~standard': unknown };
}

/** A state that is one page of a wizard. */
export abstract class Step<TAnswers> extends State<TAnswers> {
  static {
    brand(this, 'Step');
  }

  /** Declares the answers that this step asks for, as fields or paths. They count only while the step is on the route. */
  protected asks(...paths: Path<TAnswers>[]): Asked<TAnswers> {
    return declareAsks(this, paths);
  }

  /** Checks what a schema cannot, such as whether a name is free. It runs once the schema has passed, and sees its output. */
  onValidate?(context: ValidationContext<TAnswers>): Awaitable<readonly Issue[] | void>;
}

/** What `onValidate` gets. */
export interface ValidationContext<A> extends StateContext<A> {
  /** The step has passed with the present values of its own fields, also before a restore, so a one-time code need not be spent again. */
  readonly passedBefore: boolean;
}

/** What a stepper shows for a state. */
export function titleOf<A>(step: { readonly state: State<A>; readonly name: string }): string {
  return (step.state as Step<A>).title ?? step.name;
}
