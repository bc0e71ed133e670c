import { show, wrongArgument } from '../states/arguments.js';
import { declarationOf, nameOf } from '../states/declaration.js';
import { UnknownStateError } from '../states/errors.js';
import { State, type StateClass } from '../states/state.js';
import { explainName, matchNames } from './names.js';

export const IMPORT_CYCLE =
  'The class is probably not yet loaded because of an import cycle; use it only in a constructor or a method, never while its module loads.';

/** What is wrong with a graph and how to mend it, or the error that says so. */
export type Fault = string | Error;

/** One of a provider's states. */
export interface Entry<S> {
  readonly index: number;
  readonly name: string;
  readonly stateClass: StateClass<S>;
}

/** A provider's states, by class and by name. All machines over the provider share it. */
export class Catalog<S> {
  readonly entries: Entry<S>[] = [];
  private readonly byKey = new Map<unknown, Entry<S>>();

  /** Leaves out each class that is wrong, and adds a line to `faults` for it. */
  constructor(stateClasses: Iterable<StateClass<S>>, faults: Fault[]) {
    for (const stateClass of stateClasses) {
      const fault = this.faultOf(stateClass);
      if (fault) faults.push(fault);
      else this.add(stateClass);
    }
    if (!this.entries.length && !faults.length) {
      faults.push('The provider has no states. List them, or import the files that declare them with @state.');
    }
  }

  /** The entry with exactly this class or name. */
  find(key: unknown): Entry<S> | undefined {
    return this.byKey.get(key);
  }

  /** The entry that a user means by a class, an instance or a loosely typed name. */
  resolve(ref: unknown): Entry<S> {
    const key = typeof ref === 'object' ? declarationOf(ref)?.stateClass : ref;
    const entry = this.find(key);
    if (entry) return entry;
    if (typeof key === 'function') {
      throw new UnknownStateError(
        `${nameOf(key as StateClass<S>)} is not one of this machine's states. Add that very class to the provider.`,
      );
    }
    if (typeof key !== 'string') throw wrongArgument('A state', "a state's class, instance or name", ref);
    const matches = matchNames(key, this.names());
    if (matches.length !== 1) throw new UnknownStateError(this.explain(key));
    return this.find(matches[0])!;
  }

  /** Says that no state has this name, and which is nearest. */
  explain(name: string): string {
    return explainName('state', name, this.names());
  }

  private names(): string[] {
    return this.entries.map((entry) => entry.name);
  }

  private add(stateClass: StateClass<S>): void {
    const entry = { index: this.entries.length, name: nameOf(stateClass), stateClass };
    this.entries.push(entry);
    this.byKey.set(stateClass, entry).set(entry.name, entry);
  }

  private faultOf(stateClass: StateClass<S> | undefined): string | undefined {
    if (stateClass === undefined) return `The provider lists undefined. ${IMPORT_CYCLE}`;
    if (!(stateClass?.prototype instanceof State)) {
      return `The provider lists ${show(stateClass)}, which is no state. List classes that extend State, or their instances.`;
    }
    const name = nameOf(stateClass);
    if (typeof name !== 'string' || !name) return `A state's name is ${show(name)}. Give its class a static stateName.`;
    if (this.find(stateClass)) return `The provider lists ${name} twice. List it once.`;
    const namesake = this.find(name)?.stateClass;
    if (!namesake) return undefined;
    return `Two classes are named ${name}. Give ${namesake.name} or ${stateClass.name} a name of its own, as a static stateName or in @state.`;
  }
}
