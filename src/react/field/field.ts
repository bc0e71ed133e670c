import type { ChangeEvent, FocusEvent } from 'react';
import type { Issue } from '../../wizard/index.js';

/** The elements that a field can be bound to. */
export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** What every control of a field needs: its names, its ARIA attributes, and validation on blur. */
export interface ControlProps {
  id: string;
  name: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
  onBlur(event?: Pick<FocusEvent, 'relatedTarget' | 'currentTarget'>): void;
}

/** What binds an `input`, a `textarea` or a `select`. */
export interface InputProps extends ControlProps {
  type?: string;
  inputMode?: 'decimal';
  value?: string | readonly string[];
  checked?: boolean;
  multiple?: boolean;
  ref(element: Control | null): void;
  onChange(event: ChangeEvent<Control>): void;
}

/** `Binder` if the answer can hold a `Kind`. Otherwise a text, which the compiler shows where it is called. */
type For<V, Kind, Binder> = unknown extends V
  ? Binder
  : [Extract<V, Kind>] extends [never]
    ? 'This kind of input does not fit the type of the answer.'
    : Binder;

/** What one choice gives: the answer, or an item of it. */
type Choice<V> = V extends readonly (infer Item)[] ? Item : V;

/** One answer, and the props that bind a control to it. Spread them: `<input {...field.text()} />`. */
export interface Field<V> {
  /** The answer as it was typed. Undefined while no step on the route asks for it. */
  readonly value: V | undefined;
  /** Assigns the answer, from a control of your own. */
  setValue(value: V): void;
  /** The issues at the path or under it. */
  readonly issues: readonly Issue[];
  /** The control's id, for a label's `htmlFor`. */
  readonly id: string;
  /** For the element that shows the issues: `<p {...field.message} />`. Render it always, so that they are announced. */
  readonly message: { id: string; 'aria-live': 'polite'; children: string };
  /** For a control of your own. The methods below include these. */
  readonly control: ControlProps;
  /** For an `input` of any type that gives text, or a `textarea`. */
  readonly text: For<V, string, () => InputProps>;
  /** For a decimal number. What is no number stays text, for the schema to refuse. */
  readonly number: For<V, number, () => InputProps>;
  /** For a boolean; or, given an item, for whether a list holds it. */
  readonly checkbox: For<V, boolean | readonly unknown[], (...item: CheckboxItem<V>) => InputProps>;
  /** For the radio button that gives this value. */
  radio(value: V): InputProps;
  /** For a `select`, which is `multiple` for a list. Give the choices if they are not texts. */
  select(...choices: Choices<V>): InputProps;
  /** For a text such as '2030-12-31'; with `asDate`, for a `Date` at midnight UTC. */
  readonly date: For<V, string | Date, (...options: DateOptions<V>) => InputProps>;
  /** For a `File`, or a list of them. */
  readonly file: For<Choice<V>, Blob, () => InputProps>;
}

type CheckboxItem<V> = [Extract<V, boolean>] extends [never] ? [item: Choice<V>] : [item?: Choice<V>];

type Choices<V> =
  For<Choice<V>, string, true> extends true ? [choices?: readonly Choice<V>[]] : [choices: readonly Choice<V>[]];

type DateOptions<V> = unknown extends V
  ? [options?: { asDate?: boolean }]
  : [Extract<V, string>] extends [never]
    ? [options: { asDate: true }]
    : [options?: { asDate?: [Extract<V, Date>] extends [never] ? false : boolean }];
