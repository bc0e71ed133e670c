/** What `act` throws or rejects with. Fails the test if it does neither. */
export async function failureOf(act: (() => unknown) | PromiseLike<unknown>): Promise<any> {
  try {
    await (typeof act === 'function' ? act() : act);
  } catch (error) {
    return error;
  }
  throw new Error('Expected a failure, but there was none.');
}

/** A function that throws `error`. */
export const throwing = (error: unknown) => (): never => {
  throw error;
};

/** Lets every promise settle that can. */
export const settled = () => new Promise<void>((resolve) => setTimeout(resolve));

/** A promise that never settles. */
export const forever = () => new Promise<never>(() => {});

/** A promise that the test settles. */
export function gate<T = void>() {
  let open!: (value: T) => void;
  let fail!: (error: unknown) => void;
  const promise = new Promise<T>((resolve, reject) => {
    open = resolve;
    fail = reject;
  });
  return { promise, open, fail };
}

/** Follows a command: `outcome` is 'pending', 'resolved', or the code (else the message) of its error. */
export function watch(command: unknown) {
  const watched: { outcome: string; error?: any } = { outcome: 'pending' };
  (command as Promise<unknown>)
    .then(() => (watched.outcome = 'resolved'))
    .catch((error) => Object.assign(watched, { error, outcome: error.code ?? error.message }));
  return watched;
}
