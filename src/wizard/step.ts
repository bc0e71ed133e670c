import { wrongArgument } from '../states/arguments.js';
import { brand } from '../states/brand.js';
import type { StateContext } from '../states/context.js';
import { declarationOf } from '../states/declaration.js';
import { type Awaitable, State } from '../states/state.js';
import type { Issue } from './issues.js';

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

  /** Declares the answers that this step asks for. They count only while the step is on the route. */
  protected asks(...fields: (keyof TAnswers & string)[]): void {
    for (const field of fields) {
      if (typeof field !== 'string') throw wrongArgument(`What ${this.stateName} asks for`, "a field's name", field);
    }
    const declaration = declarationOf(this).open('asks');
    declaration.fields = [...new Set([...declaration.fields, ...fields])];
  }

  /** Checks what a schema cannot, such as whether a name is free. It runs once the schema has passed, and sees its output. */
  onValidate?(context: StateContext<TAnswers>): Awaitable<readonly Issue[] | void>;
}
