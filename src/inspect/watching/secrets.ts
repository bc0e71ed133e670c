import { isObject, itemsOf } from '../../values/kinds.js';

const MASK = '•••';
/** Masking a shorter value would garble every text, and so give it away. */
const SHORTEST = 3;
/** A shorter value is masked only where it stands as a word of its own. */
const SHORTEST_INSIDE_A_WORD = 8;
const MOST_VALUES = 1000;
const MOST_CHARACTERS = 1_000_000;
const WORD = /[\p{L}\p{N}]/u;

/** The latest values that omitted places have held. An error or another field may quote one long after it has changed. */
export class Secrets {
  /** Each as text, oldest first, and the key that held it. */
  private readonly keys = new Map<string, string>();
  private characters = 0;
  private longestFirst: readonly string[] | undefined;

  /** Learns the texts and numbers in what `outermost` holds. */
  learn(outermost: string, omitted: unknown): void {
    const found: [string, unknown][] = [[outermost, omitted]];
    for (const [key, value] of found) {
      const room = MOST_VALUES - found.length;
      if (['string', 'number', 'bigint'].includes(typeof value)) {
        this.add(String(value).trim(), key);
      } else if (isObject(value) && room > 0 && !ArrayBuffer.isView(value)) {
        const members = Array.isArray(value) ? value.slice(0, room) : (itemsOf(value) ?? value);
        found.push(...Object.entries(members).slice(0, room));
      }
    }
  }

  /** Whether an omitted key of this name has held this number. */
  has(key: string, value: number): boolean {
    return this.keys.get(String(value)) === key;
  }

  /** `text` without the values that it quotes. */
  mask(text: string): string {
    this.longestFirst ??= [...this.keys.keys()].sort((a, b) => b.length - a.length);
    return this.longestFirst.reduce((rest, secret) => rest.replaceAll(secret, maskUnlessInWord), text);
  }

  private add(secret: string, key: string): void {
    const { keys } = this;
    if (secret.length < SHORTEST) return;
    const isKnown = keys.delete(secret);
    keys.set(secret, key);
    if (isKnown) return;
    this.longestFirst = undefined;
    this.characters += secret.length;
    for (const oldest of keys.keys()) {
      if (oldest === secret || (keys.size <= MOST_VALUES && this.characters <= MOST_CHARACTERS)) return;
      keys.delete(oldest);
      this.characters -= oldest.length;
    }
  }
}

function maskUnlessInWord(secret: string, place: number, text: string): string {
  const neighbours = text.charAt(place - 1) + text.charAt(place + secret.length);
  return secret.length < SHORTEST_INSIDE_A_WORD && WORD.test(neighbours) ? secret : MASK;
}
