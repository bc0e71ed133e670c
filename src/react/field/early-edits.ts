import type { Control } from './field.js';

const noted = new WeakMap<Element, { value: string; checked?: true }>();

/** Takes note of what was entered in a server's HTML, since hydration resets a textarea and, in React 18, a radio button. */
export function noteEarlyEdits(name: string): void {
  if (typeof document === 'undefined') return;
  for (const element of Array.from(document.getElementsByName(name)) as HTMLInputElement[]) {
    const { type, value, checked } = element;
    if (type === 'textarea' && wasEdited(element)) noted.set(element, { value });
    if (type === 'radio' && checked && wasEdited(element)) noted.set(element, { value, checked });
  }
}

/** Whether the user has changed a control that has just been hydrated. It puts back what hydration reset. */
export function recoverEarlyEdit(element: Control): boolean {
  if (!wasEdited(element)) Object.assign(element, noted.get(element));
  noted.delete(element);
  return wasEdited(element);
}

/** Whether a control differs from its HTML. */
function wasEdited(element: Control): boolean {
  if ('options' in element) {
    const options = Array.from(element.options);
    const isPreset = element.multiple || options.some((option) => option.defaultSelected);
    return isPreset
      ? options.some((option) => option.selected !== option.defaultSelected)
      : element.selectedIndex > options.findIndex((option) => !option.disabled);
  }
  const { type, checked, defaultChecked, value, defaultValue } = element as HTMLInputElement;
  return type === 'checkbox' || type === 'radio' ? checked !== defaultChecked : value !== defaultValue;
}
