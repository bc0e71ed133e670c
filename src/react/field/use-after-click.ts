import { useEffect, useRef } from 'react';

/** A `select`'s list, a menu and a drag each swallow the `mouseup`. A tap sends these events too. */
const EVENTS = ['mousedown', 'mouseup', 'dragend', 'keydown', 'change'];

/**
 * Gives a function that runs a task at once or, while a mouse button is down, after the click. An input loses the focus
 * when the button goes down, and an issue shown then could move Next from under the pointer before it comes up.
 */
export function useAfterClick(): (task: () => void) => void {
  const press = useRef<{ task?: () => void }>(undefined);

  useEffect(() => {
    const timers = new Set<ReturnType<typeof setTimeout>>();
    const hear = ({ type, target }: Event): void => {
      const task = press.current?.task;
      // A text input reports its change between the press and the blur.
      if (type === 'change' && !(target instanceof HTMLSelectElement)) return;
      press.current = type === 'mousedown' ? { task } : undefined;
      if (task && !press.current) timers.add(setTimeout(task));
    };
    for (const type of EVENTS) document.addEventListener(type, hear, true);
    return () => {
      for (const type of EVENTS) document.removeEventListener(type, hear, true);
      timers.forEach(clearTimeout);
    };
  }, []);

  return (task) => (press.current ? void (press.current.task = task) : task());
}
