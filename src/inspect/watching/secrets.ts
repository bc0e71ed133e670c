import { hasOwnJson, isObject, itemsOf, tagOf } from '../../values/kinds.js';
import { attempt } from './text.js';

/** What stands in the place of a secret. */
export const MASK = '•••';
/** Masking a shorter value would garble every text, and so give it away. */
const SHORTEST = 3;
/** A shorter value is not masked in the middle of a word or a number. */
const SHORTEST_INSIDE_A_WORD = 8;
/** A longer one is a document, which is looked for only as it stands. */
const LONGEST_PHRASE = 1000;
const MOST_VALUES_IN_A_PLACE = 20_000;
const MOST_FORMER_VALUES = 1000;
const MOST_FORMER_CHARACTERS = 1_000_000;
/** Two digits, or two letters of a script that parts its words. */
const JOINED = /^(\p{N}{2}|\p{Cased}{2})$/u;

/** A value, and the key that holds it. */
export type Member = readonly [key: string, value: unknown];

/** Each way to write a secret, and by their first characters, how long those are, longest first. */
interface Index {
  readonly spellings: ReadonlySet<string>;
  readonly lengths: ReadonlyMap<string, readonly number[]>;
}

/** The values that omitted places hold, and the latest that they have held, since an error may quote one long after. */
export class Secrets {
  /** Counts the times that a value was learnt. */
  revision = 0;
  /** Each as text, and the key that held it. The former ones are oldest first. */
  private present = new Map<string, string>();
  private readonly former = new Map<string, string>();
  private formerCharacters = 0;
  private index: Index | undefined;

  /** Learns what all the omitted places hold now. */
  learn(omitted: readonly Member[]): void {
    const before = this.present;
    this.present = new Map(omitted.flatMap(textsIn));
    for (const secret of this.present.keys()) {
      if (before.has(secret) || this.forget(secret)) continue;
      this.index = undefined;
      this.revision++;
    }
    for (const [secret, key] of before) if (!this.present.has(secret)) this.remember(secret, key);
  }

  /** The omitted key that has held just this text, if one has. */
  keyOf(text: string): string | undefined {
    return this.present.get(text) ?? this.former.get(text);
  }

  /** `text` without the values that it quotes. Once the result is longer than `enough`, the rest is dropped. */
  mask(text: string, enough = Infinity): string {
    const index = (this.index ??= indexOf([...this.present.keys(), ...this.former.keys()]));
    if (!index.spellings.size) return text;
    let masked = '';
    let end = 0;
    let place = 0;
    while (place < text.length && masked.length + place - end <= enough) {
      const length = lengthAt(text, place, index);
      if (length) {
        if (place >= end) masked += text.slice(end, place) + MASK;
        end = Math.max(end, place + length);
      }
      // Another secret may begin inside this one.
      place += length > LONGEST_PHRASE ? length : 1;
    }
    return masked + text.slice(end, place);
  }

  private remember(secret: string, key: string): void {
    const { former } = this;
    former.set(secret, key);
    this.formerCharacters += secret.length;
    for (const oldest of former.keys()) {
      const fits = former.size <= MOST_FORMER_VALUES && this.formerCharacters <= MOST_FORMER_CHARACTERS;
      if (fits || oldest === secret) return;
      this.forget(oldest);
      this.index = undefined;
    }
  }

  private forget(secret: string): boolean {
    const wasKnown = this.former.delete(secret);
    if (wasKnown) this.formerCharacters -= secret.length;
    return wasKnown;
  }
}

/** The texts and numbers in a value, each with its key. One that cannot be read costs no other. */
function textsIn(outermost: Member): [text: string, key: string][] {
  const texts: [string, string][] = [];
  const found = [outermost];
  const seen = new Set<unknown>();
  const lookInto = (key: string, value: Record<PropertyKey, unknown>): void => {
    const room = MOST_VALUES_IN_A_PLACE - found.length;
    if (room <= 0 || seen.has(value) || ArrayBuffer.isView(value)) return;
    seen.add(value);
    if (hasOwnJson(value)) return void found.push([key, (value.toJSON as () => unknown)()], [key, ownText(value)]);
    if (tagOf(value) === 'File') return void found.push([key, value.name]);
    const members = (Array.isArray(value) ? value : itemsOf(value))?.slice(0, room) ?? value;
    for (const name of Object.keys(members).slice(0, room)) {
      const read = (): unknown => Reflect.get(members, name);
      found.push([name, attempt(read, () => undefined)]);
    }
  };
  for (const [key, value] of found) {
    if (['string', 'number', 'bigint'].includes(typeof value)) texts.push([String(value).trim(), key]);
    else if (isObject(value))
      attempt(
        () => lookInto(key, value),
        () => {},
      );
  }
  return texts.filter(([text]) => text.length >= SHORTEST);
}

function ownText(value: object): string | undefined {
  const text = String(value);
  return text.startsWith('[object ') ? undefined : text;
}

function indexOf(secrets: readonly string[]): Index {
  const spellings = new Set(secrets.flatMap(spellingsOf));
  const lengths = new Map<string, number[]>();
  for (const spelling of [...spellings].sort((a, b) => b.length - a.length)) {
    const start = spelling.slice(0, SHORTEST);
    const known = lengths.get(start) ?? [];
    if (known.at(-1) !== spelling.length) known.push(spelling.length);
    lengths.set(start, known);
  }
  return { spellings, lengths };
}

/** An error often quotes a request, as JSON or as a URL. */
function spellingsOf(secret: string): string[] {
  if (secret.length > LONGEST_PHRASE) return [secret];
  const inUrl = attempt(
    () => encodeURIComponent(secret),
    () => secret,
  );
  return [secret, JSON.stringify(secret).slice(1, -1), inUrl, String(new URLSearchParams({ '': secret })).slice(1)];
}

/** The length of the longest secret that begins at `place`, or 0. */
function lengthAt(text: string, place: number, { spellings, lengths }: Index): number {
  const isJoinedAt = (gap: number): boolean => JOINED.test(text.charAt(gap - 1) + text.charAt(gap));
  const isQuoted = (length: number): boolean =>
    place + length <= text.length &&
    spellings.has(text.slice(place, place + length)) &&
    (length >= SHORTEST_INSIDE_A_WORD || !(isJoinedAt(place) || isJoinedAt(place + length)));
  return lengths.get(text.slice(place, place + SHORTEST))?.find(isQuoted) ?? 0;
}
