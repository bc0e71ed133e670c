/** A registered symbol, so that `persist` of one build finds what a store of the other has left. */
const TEXT = Symbol.for('stateyard.text');

/** Reads `text`. If that fails, the error carries it through any store, and out of sight of logs: it holds answers. */
export function reading<T>(text: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw Object.defineProperty(error, TEXT, { value: text });
  }
}

/** The text whose reading failed with this error. */
export function unreadableText(error: unknown): string | undefined {
  return (error as { [TEXT]?: string })[TEXT];
}
