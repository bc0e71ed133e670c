import { useTransition } from 'react';
import type { ViewSource } from '../machine/index.js';

/** The view with which each source began to hydrate. */
const hydrated = new WeakMap<object, unknown>();

/**
 * Gives the reader of the view that a server's HTML shows. That is the present one while the HTML is being made. A
 * component that hydrates may do so after the source has moved, so it gets the view that the first to hydrate got.
 */
export function useServerView<TView>(source: ViewSource<TView> | undefined): () => TView | undefined {
  // React has no way to ask which of the two it is doing, and a browser may render to a string too. But a renderer
  // that makes HTML can start no transition, so it gives every call the same stand-in.
  const makesHtml = useTransition()[1] === useTransition()[1];
  return () => {
    if (!source || makesHtml) return source?.view;
    if (!hydrated.has(source)) hydrated.set(source, source.view);
    return hydrated.get(source) as TView;
  };
}
