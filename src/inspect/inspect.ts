import { isFlag, isRecord, isText, listOf, type MachineQueries, type Shape } from '../machine/index.js';
import { wrongArgument } from '../states/arguments.js';
import type { Wizard } from '../wizard/index.js';
import { panelOf } from './panel/panel.js';
import { Watched } from './watching/watched.js';

/** How `inspect` shows a machine or a wizard. */
export interface InspectOptions {
  /** What its tab and its exported file are called. */
  name?: string;
  /** Fields, or paths such as `card.number`, that are never shown or exported. */
  omit?: readonly string[];
  /** Whether the panel starts open, as it does by default. */
  open?: boolean;
}

/**
 * Shows a machine or a wizard in a panel on the page, and returns the function that stops it.
 * Where there is no page, as on a server, it does nothing.
 */
export function inspect<S>(subject: Wizard<S> | MachineQueries<S>, options: InspectOptions = {}): () => void {
  checkOptions(options);
  const watched = new Watched(subject, options.omit ?? []);
  if (typeof document === 'undefined') return () => {};
  return panelOf(document).add(watched, options.name, options.open);
}

function checkOptions(options: InspectOptions): void {
  if (!isRecord(options)) throw wrongArgument("The inspector's options", '{ name, omit, open }', options);
  const check = (name: string, value: unknown, fits: Shape, expected: string): void => {
    if (value !== undefined && !fits(value)) throw wrongArgument(`The inspector's ${name}`, expected, value);
  };
  check('name', options.name, isText, 'a text');
  check('omit', options.omit, listOf(isText), 'an array of field names or paths');
  check('open', options.open, isFlag, 'true or false');
}
