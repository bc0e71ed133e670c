import { useCallback, useRef, useSyncExternalStore } from 'react';
import type { ViewSource } from '../machine/index.js';
import { checkOptionalFunction, wrongArgument } from '../states/arguments.js';
import { isPlainObject } from '../values/kinds.js';
import { useServerView } from './use-server-view.js';

/** The view of a machine or a wizard. The component renders again after each change. */
export function useView<TView>(source: ViewSource<TView>): TView;
/** The view of a machine or a wizard, or undefined while there is none. */
export function useView<TView>(source: ViewSource<TView> | undefined): TView | undefined;
/** A part of the view. The component renders again only when it differs; arrays and plain objects are compared member by member. */
export function useView<TView, TPart>(source: ViewSource<TView>, select: (view: TView) => TPart): TPart;
/** A part of the view, or undefined while there is no machine or wizard. */
export function useView<TView, TPart>(
  source: ViewSource<TView> | undefined,
  select: (view: TView) => TPart,
): TPart | undefined;
export function useView<TView>(source: ViewSource<TView> | undefined, select?: (view: TView) => unknown): unknown {
  if (source !== undefined && typeof source?.subscribe !== 'function') {
    throw wrongArgument("useView's source", 'a machine, a wizard or undefined', source);
  }
  checkOptionalFunction("useView's selector", select);

  const subscribe = useCallback((onChange: () => void) => source?.subscribe(onChange) ?? (() => {}), [source]);
  const lastPart = useRef<unknown>(undefined);
  // Each render has its own reader, so a selector sees that render's props; React needs one answer for one view.
  let known: { view: TView; part: unknown } | undefined;
  const partOf = (view: TView | undefined): unknown => {
    if (view === undefined || !select) return view;
    if (known?.view !== view) {
      const part = select(view);
      if (!haveSameMembers(lastPart.current, part)) lastPart.current = part;
      known = { view, part: lastPart.current };
    }
    return known.part;
  };
  const serverView = useServerView(source);
  return useSyncExternalStore(
    subscribe,
    () => partOf(source?.view),
    () => partOf(serverView()),
  );
}

function haveSameMembers(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && Object.is(a[key], b[key]));
}
