import { messageOf } from '../../states/errors.js';

const HALF_A_CHARACTER = /\p{Cs}$/u;

/** What `read` gives, or what `recover` makes of its error. Users' code must not break the page by being watched. */
export function attempt<T>(read: () => T, recover: (error: unknown) => T): T {
  try {
    return read();
  } catch (error) {
    return recover(error);
  }
}

/** At most `length` characters of `text`. It is a copy, since a slice would keep all of a huge text alive. */
export function cropped(text: string, length: number): string {
  if (text.length <= length) return text;
  return [...text.slice(0, length - 1).replace(HALF_A_CHARACTER, ''), '…'].join('');
}

/** The name and the message of anything thrown. */
export function describeError(error: unknown): string {
  return attempt(
    () => {
      const name = (error as Partial<Error> | undefined)?.name;
      return typeof name === 'string' ? `${name}: ${messageOf(error)}` : messageOf(error);
    },
    () => 'an error that cannot be read',
  );
}
