import type { Viz } from '@viz-js/viz';
import { describeError } from '../watching/text.js';

/** Lays a DOT text out, from the top down or from the left. */
export type Draw = (dot: string, direction: 'TB' | 'LR') => SVGSVGElement;

const LOOKS = {
  graphAttributes: { nodesep: 0.28, ranksep: 0.3, pad: 0.2, bgcolor: 'transparent' },
  nodeAttributes: { fontsize: 13, height: 0.4, margin: '0.16,0.06' },
  edgeAttributes: { arrowsize: 0.7 },
};

let loading: Promise<Draw> | undefined;

/** Loads Graphviz, once. It rejects with a message that says what to do. */
export function loadGraphviz(): Promise<Draw> {
  return (loading ??= load());
}

async function load(): Promise<Draw> {
  let instance: (() => Promise<Viz>) | undefined;
  // Bundlers let an import of a missing package pass only if it is awaited right inside a `try`.
  try {
    ({ instance } = await import('@viz-js/viz'));
  } catch (cause) {
    throw notInstalled(cause);
  }
  // Vite puts an empty module in the place of a missing optional peer.
  if (!instance) throw notInstalled();
  const viz = await instance().catch((cause: unknown) => {
    const mend = "It needs WebAssembly: in a Content Security Policy, allow 'wasm-unsafe-eval'.";
    throw new Error(`Graphviz did not start (${describeError(cause)}). ${mend}`, { cause });
  });
  return (dot, rankdir) =>
    viz.renderSVGElement(dot, { ...LOOKS, graphAttributes: { ...LOOKS.graphAttributes, rankdir } });
}

function notInstalled(cause?: unknown): Error {
  return new Error('The diagram needs Graphviz. Install it, and reload: npm install --save-dev @viz-js/viz', { cause });
}
