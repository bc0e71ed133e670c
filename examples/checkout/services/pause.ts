/** Makes a demo service as slow as a real one, so that the busy state can be seen. */
export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
