import { wrongArgument } from '../states/arguments.js';
import { isTrigger, type Trigger } from '../states/trigger.js';
import type { Button } from '../wizard/index.js';
import { INPUTS } from './names.js';

/** The `name` and `value` of a submit button. */
export function buttonFor(action: Exclude<Button, 'next'>): { name: string; value: string } {
  const { remove, fire } = (action ?? {}) as { remove?: unknown; fire?: unknown };
  const name = INPUTS.button;
  if (action === 'skip' || action === 'add') return { name, value: action };
  if (typeof remove === 'string') return { name, value: `remove:${remove}` };
  if (isTrigger(fire)) return { name, value: `fire:${fire.name}` };
  throw wrongArgument("A button's action", "'skip', 'add', { remove: part.id } or { fire: trigger }", action);
}

/** The button that was pressed. Undefined for one that no page can have, or whose trigger is not listed. */
export function buttonOf(form: FormData, triggers: readonly Trigger[]): Button | undefined {
  const [value, another] = form.getAll(INPUTS.button);
  if (value === undefined) return 'next';
  if (typeof value !== 'string' || another !== undefined) return undefined;
  if (value === 'skip' || value === 'add') return value;
  if (value.startsWith('remove:')) return { remove: value.slice('remove:'.length) };
  const fire = triggers.find(({ name }) => value === `fire:${name}`);
  return fire && { fire };
}

/** Whether the page's fields are taken with it. */
export function takesFields(button: Button): boolean {
  return typeof button === 'string' ? button !== 'add' : 'fire' in button;
}
