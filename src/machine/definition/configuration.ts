import { checkOptionalFunction, wrongArgument } from '../../states/arguments.js';
import type { StateChange, StateContext } from '../../states/context.js';
import type { Description, Guard, Link } from '../../states/link.js';
import type { State, StateClass } from '../../states/state.js';
import type { AnyTrigger } from '../../states/trigger.js';
import { isObject } from '../../values/kinds.js';
import type { Clock } from './clock.js';
import { isRecord, isVersion } from './shapes.js';
import type { Codec, Migration } from './snapshot-types.js';

/** Hears of every move, whichever states it concerns. */
export interface MachineObserver<S> {
  /** Before the old state's `onLeave`. */
  onLeave?(change: StateChange<S>): unknown;
  /** After the last leave and before the first enter. */
  onTransition?(change: StateChange<S>): unknown;
  /** After the new state's `onEnter`. */
  onEnter?(change: StateChange<S>): unknown;
  /** After `resetTo`. */
  onReset?(change: StateChange<S>): unknown;
  /** After entering a state out of which no link leads. */
  onFinal?(change: StateChange<S>): unknown;
  /** Errors with no caller to throw to, such as a timer's. With no such observer they are thrown uncaught. */
  onError?(error: unknown): void;
}

/** Declares links out of many states at once. */
export interface LinkSource<S> {
  linkTo(target: StateClass<S>, guard?: Guard<S>, description?: Description<S>): Link<S>;
}

/** What a machine may be told beside its provider and its switches. */
export interface MachineConfiguration<S> {
  observers?: readonly MachineObserver<S>[];
  /** Links out of every state, or out of those that `from` picks. */
  anyState?: (
    any: LinkSource<S> & { from(states: readonly StateClass<S>[] | ((state: State<S>) => boolean)): LinkSource<S> },
  ) => void;
  /** Called in place of throwing when nothing takes a trigger. */
  onUnhandled?: (trigger: AnyTrigger, context: StateContext<S>) => unknown;
  /** Where the current state's name lives, for an entity that is stored elsewhere. */
  stateField?:
    | { [K in keyof S]-?: NonNullable<S[K]> extends string ? K : never }[keyof S]
    | { get(switches: S): string | null | undefined; set(switches: S, name: string): void };
  /** How many states `back` remembers: by default 100, or none with `stateField`. */
  historyLimit?: number;
  /** The source of time, which a test may replace. */
  clock?: Clock;
  /** The version of your own graph and data (default 1). */
  version?: number;
  /** `migrations[n]` turns a snapshot of version n into one of version n + 1. */
  migrations?: Readonly<Record<number, Migration>>;
  /** How snapshots keep instances of classes. A snapshot holds the names, so keep them stable. */
  codecs?: Readonly<Record<string, Codec>>;
}

function hasMethods(value: unknown, ...names: string[]): boolean {
  return isObject(value) && names.every((name) => typeof value[name] === 'function');
}

/** Refuses what the type checker would have, for callers in plain JavaScript. */
export function checkConfiguration<S>(configuration: MachineConfiguration<S>): void {
  if (!isObject(configuration as unknown)) throw wrongArgument("A machine's configuration", 'an object', configuration);
  const { observers, anyState, onUnhandled, stateField, historyLimit, clock, version, migrations, codecs } =
    configuration;
  const check = (name: string, value: unknown, fits: boolean, expected: string): void => {
    if (value !== undefined && !fits) throw wrongArgument(`The configuration's ${name}`, expected, value);
  };
  checkOptionalFunction("The configuration's anyState", anyState);
  checkOptionalFunction("The configuration's onUnhandled", onUnhandled);
  check('observers', observers, Array.isArray(observers), 'a list');
  check(
    'stateField',
    stateField,
    typeof stateField === 'string' || hasMethods(stateField, 'get', 'set'),
    "a field's name or { get, set }",
  );
  check(
    'historyLimit',
    historyLimit,
    isVersion(historyLimit) || historyLimit === Infinity,
    'a whole number, 0 or more',
  );
  check('clock', clock, hasMethods(clock, 'now', 'schedule'), '{ now, schedule }');
  check('version', version, isVersion(version), 'a whole number, 0 or more');
  check('migrations', migrations, isObject(migrations), 'an object of functions');
  check('codecs', codecs, isRecord(codecs), 'an object of codecs by name');
  for (const [name, codec] of Object.entries(codecs ?? {})) {
    check(`codec "${name}"`, codec ?? null, hasMethods(codec, 'is', 'save', 'load'), '{ is, save, load }');
  }
}
