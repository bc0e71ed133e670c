import { randomUUID } from 'node:crypto';

/** Differs each time that the server renders. */
export const Rendering = () => <footer>{randomUUID()}</footer>;
