import { useSyncExternalStore } from 'react';

const never = () => () => {};

/** Whether this render makes a server's HTML, or hydrates it. */
export function useIsHtml(): boolean {
  return useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
}
