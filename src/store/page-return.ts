type Listen = (type: 'pageshow', listener: (event: { persisted: boolean }) => void) => void;

/**
 * Tells `subscriber` when the page comes back from the back/forward cache, and returns the function that stops that.
 * Where there is no page it does nothing. The page does not keep the subscriber alive.
 */
export function watchPageReturn(subscriber: { onPageReturn(): unknown }): () => void {
  const page = globalThis as { addEventListener?: Listen; removeEventListener?: Listen };
  const held = new WeakRef(subscriber);
  const listener = ({ persisted }: { persisted: boolean }): unknown => persisted && held.deref()?.onPageReturn();
  page.addEventListener?.('pageshow', listener);
  return () => page.removeEventListener?.('pageshow', listener);
}
