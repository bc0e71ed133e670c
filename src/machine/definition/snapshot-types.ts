/** All that a machine or a wizard needs to go on, as plain data. Its other members are the library's own. */
export interface Snapshot {
  /** The version of the library's layout. */
  readonly format: number;
  /** The version of your own graph and data. */
  readonly version: number;
  /** The current state's name. */
  readonly state: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a migration reads a shape that no type describes any more
  readonly switches: any;
  /** What each state's `onSave` returned, by state name. */
  readonly data: Readonly<Record<string, unknown>>;
}

/** Returns the members to replace; `rename` maps old state names to new ones wherever they occur. */
export type Migration = (old: Snapshot) => {
  switches?: unknown;
  data?: Record<string, unknown>;
  rename?: Record<string, string>;
};

/** How snapshots keep a kind of object, such as a Decimal. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a record of codecs must admit those of every type
export interface Codec<T = any, TSaved = any> {
  /** Whether this codec keeps `value`. It is asked about every object in a snapshot. */
  is(value: unknown): boolean;
  /** Gives data that a store can hold. It may contain values that other codecs keep. */
  save(value: T): TSaved;
  /** Makes the value again from what `save` gave. */
  load(saved: TSaved): T;
}
