import { isObject } from '../../values/kinds.js';
import type { Secrets } from './secrets.js';

/** A shorter number or key is more likely to equal a secret by chance than to be a copy of it. */
const SHORTEST_UNIQUE = 6;
/** The members of a wizard's progress that hold users' values. All others are names, which a restore needs as they are. */
const IN_PROGRESS = ['input', 'output', 'message'];

type Json = Record<string, unknown>;

/** Masks the copies of secrets in a snapshot's text, and leaves its structure so that it can be loaded. */
export class FileMask {
  readonly text: string;
  /** How many values were masked. */
  count = 0;
  private readonly codecKey: unknown;

  constructor(
    text: string,
    private readonly secrets: Secrets,
  ) {
    const json = JSON.parse(text) as Json;
    this.codecKey = json.codecKey;
    this.text = JSON.stringify({
      ...json,
      switches: this.value(json.switches, '', false),
      data: this.value(json.data, '', false),
      wizard: this.progress(json.wizard),
      $shared: this.value(json.$shared, ''),
    });
  }

  private progress(stored: unknown): unknown {
    if (!isObject(stored)) return stored;
    if (Array.isArray(stored)) return stored.map((each) => this.progress(each));
    const masked = Object.entries(stored).map(([key, each]) => [
      key,
      IN_PROGRESS.includes(key) ? this.value(each, key) : this.progress(each),
    ]);
    return Object.fromEntries(masked);
  }

  /** The keys of the outermost objects are the names of fields and states. */
  private value(value: unknown, key: string, masksKeys = true): unknown {
    if (typeof value === 'string') return this.counted(value, this.secrets.mask(value));
    if (typeof value === 'number') return this.counted(value, this.isCopy(String(value), key) ? null : value);
    if (!isObject(value)) return value;
    if (Array.isArray(value)) return value.map((each, place) => this.value(each, String(place)));
    // The tags that stand for dates and the like begin with one dollar sign. In users' keys it is doubled.
    const tagged = value.$date ?? value.$bigint;
    if (tagged !== undefined) return this.counted(value, this.isCopy(String(tagged), key) ? null : value);
    if ('$ref' in value || '$number' in value) return value;

    const members = new Map<string, unknown>();
    for (const [name, each] of Object.entries(value)) {
      const isCodec = name === this.codecKey;
      const isKept = isCodec || !masksKeys || name.length < SHORTEST_UNIQUE;
      let safe = isKept ? name : this.counted(name, this.secrets.mask(name));
      if (members.has(safe)) safe += members.size;
      members.set(safe, isCodec ? each : this.value(each, name));
    }
    return Object.fromEntries(members);
  }

  private isCopy(text: string, key: string): boolean {
    const holder = this.secrets.keyOf(text);
    return holder === key || (holder !== undefined && text.length >= SHORTEST_UNIQUE);
  }

  private counted<T>(value: T, safe: T): T {
    if (safe !== value) this.count++;
    return safe;
  }
}
