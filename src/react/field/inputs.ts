import { numberOf } from '../../values/decimal.js';
import { equal } from '../../values/equal.js';
import { recoverEarlyEdit } from './early-edits.js';
import type { Control, ControlProps, InputProps } from './field.js';

/** What the inputs of one field share. */
export interface Binding {
  readonly control: ControlProps;
  readonly value: unknown;
  /** The text from which `value` was read, if the user has typed it here. */
  readonly typed: string | undefined;
  /** The answer of an input that has been emptied, unless that is a text or a list. */
  readonly empty: null | undefined;
  /** Whether the control may come from a server's HTML, and so may hold what was entered before it had handlers. */
  readonly hydrates: boolean;
  /** The answer now, which may be newer than this render. */
  latest(): unknown;
  write(value: unknown, typed?: string): void;
}

/** Makes the props for each kind of input. */
export function inputsOf(binding: Binding): Record<Kind, (...args: never[]) => InputProps> {
  const { control, value, typed, empty, write } = binding;
  const isList = Array.isArray(value);

  const bind = (props: Partial<InputProps>, take: (element: HTMLInputElement) => void): InputProps => ({
    ...control,
    ...props,
    ref(element) {
      if (element && binding.hydrates && recoverEarlyEdit(element)) take(element as HTMLInputElement);
      if (element) props.ref?.(element);
    },
    onChange: (event) => take(event.currentTarget as HTMLInputElement),
  });
  const bindText = (props: Partial<InputProps>, shown: string, parse: (text: string) => unknown): InputProps =>
    bind({ ...props, value: typed ?? shown }, ({ value: text }) => write(parse(text), text));
  const choice = (type: string, item: unknown, checked: boolean): Partial<InputProps> => ({
    type,
    checked,
    id: `${control.id}-${encodeURIComponent(textOf(item))}`,
    value: textOf(item),
  });

  return {
    text: () => bindText({}, textOf(value), (text) => text),

    // An input of type number hides what it cannot read, so a typing error would pass for a blank answer.
    number: () => bindText({ inputMode: 'decimal' }, textOf(value), (text) => (text.trim() ? numberOf(text) : empty)),

    date: (options?: { asDate?: boolean }) =>
      bindText({ type: 'date' }, value instanceof Date ? dayOf(value) : textOf(value), (text) =>
        !options?.asDate ? text : text ? dateOf(text) : empty,
      ),

    checkbox(item?: unknown) {
      if (item === undefined) return bind({ type: 'checkbox', checked: !!value }, ({ checked }) => write(checked));
      const isItem = (each: unknown): boolean => equal(each, item);
      return bind(choice('checkbox', item, isList && value.some(isItem)), ({ checked }) => {
        const others = ((binding.latest() ?? []) as unknown[]).filter((each) => !isItem(each));
        write(checked ? [...others, item] : others);
      });
    },

    radio: (item: unknown) => bind(choice('radio', item, equal(value, item)), ({ checked }) => checked && write(item)),

    select(choices?: readonly unknown[]) {
      const choiceOf = (text: string): unknown =>
        choices ? (choices.find((each) => textOf(each) === text) ?? (text || empty)) : text;
      return bind({ multiple: isList, value: isList ? value.map(textOf) : textOf(value) }, (element) => {
        const { selectedOptions } = element as Control as HTMLSelectElement;
        write(isList ? Array.from(selectedOptions, (option) => choiceOf(option.value)) : choiceOf(element.value));
      });
    },

    file: () =>
      bind(
        { type: 'file', multiple: isList, ref: (element) => showFiles(element as HTMLInputElement, binding.latest()) },
        ({ files }) => write(isList ? Array.from(files!) : (files![0] ?? empty)),
      ),
  };
}

type Kind = 'text' | 'number' | 'date' | 'checkbox' | 'radio' | 'select' | 'file';

function textOf(value: unknown): string {
  return String(value ?? '');
}

function dayOf(date: Date): string {
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().replace(/^\+0*|T.*/g, '');
}

/** A date input takes years of up to six digits, which `Date` reads as UTC only in this form. */
function dateOf(day: string): Date {
  return new Date(`+${day.padStart(12, '0')}T00:00Z`);
}

/** React cannot control a file input. Left alone, it would say that none is chosen on a return to its step. */
function showFiles(input: HTMLInputElement, answer: unknown): void {
  const files = [answer].flat().filter((each) => each instanceof File);
  if (typeof DataTransfer === 'undefined' || equal(files, Array.from(input.files!))) return;
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  input.files = transfer.files;
}
