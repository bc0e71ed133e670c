import type { DependencyContainer } from 'tsyringe';
import { wrongArgument } from '../../states/arguments.js';
import { nameOf } from '../../states/declaration.js';
import type { State, StateClass } from '../../states/state.js';
import { isObject } from '../../values/kinds.js';
import { isLaterRun, isNewVersion, type Origin } from './origin.js';

declare const groupTypes: unique symbol;

/** A registered symbol, so that both builds of the package find a group's members. */
const MEMBERS = Symbol.for('stateyard.members');

/** The states that one kind of machine has. The object, not its name, is its identity. */
export interface StateGroup<S, TState extends State<S> = State<S>> {
  readonly name: string;
  /** Exists only for the type checker. */
  readonly [groupTypes]: (switches: S) => TState;
}

interface Member<S> {
  readonly stateClass: StateClass<S>;
  /** One for each class: under a shared token, a child container's registrations would hide its parent's. */
  readonly token: symbol;
  readonly origin: Origin;
}

/** Makes a group for `@state` to put classes in: `const Lights = stateGroup<Switches>('lights')`. */
export function stateGroup<S, TState extends State<S> = State<S>>(name: string): StateGroup<S, TState> {
  if (typeof name !== 'string' || !name) throw wrongArgument("A state group's name", 'a text', name);
  return Object.freeze({ name, [MEMBERS]: new Set() }) as unknown as StateGroup<S, TState>;
}

export function checkGroup(what: string, value: unknown): void {
  if (isObject(value) && MEMBERS in value) return;
  const hint = value === undefined ? ' in a file that imports no state (else an import cycle loads it too late)' : '';
  throw wrongArgument(what, `a group from stateGroup(name)${hint}`, value);
}

/** Adds a class to the group, in place of what an earlier run of its file added. */
export function join<S>(
  group: StateGroup<S>,
  stateClass: StateClass<S>,
  container: DependencyContainer,
  origin: Origin,
): void {
  const members = membersOf(group);
  const name = nameOf(stateClass);
  for (const member of members) {
    const namesake = nameOf(member.stateClass) === name && container.isRegistered(member.token);
    if (isNewVersion(member.origin, origin) || (namesake && isLaterRun(member.origin, origin))) members.delete(member);
  }
  const token = Symbol(`${group.name}/${name}`);
  // A factory, because clearInstances() drops values.
  container.register(token, { useFactory: () => stateClass });
  members.add({ stateClass, token, origin });
}

/** The group's classes in this container and its parents, in the order of their declaration. */
export function scan<S>(group: StateGroup<S>, container: DependencyContainer): StateClass<S>[] {
  const visible = [...membersOf(group)].filter(({ token }) => container.isRegistered(token, true));
  return [...new Set(visible.map(({ stateClass }) => stateClass))];
}

function membersOf<S>(group: StateGroup<S>): Set<Member<S>> {
  return (group as unknown as { [MEMBERS]: Set<Member<S>> })[MEMBERS];
}
