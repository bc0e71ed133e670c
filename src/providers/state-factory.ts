import { wrongArgument } from '../states/arguments.js';
import { declarationOf } from '../states/declaration.js';
import { DefinitionError, messageOf } from '../states/errors.js';
import type { State } from '../states/state.js';
import { discard, isThenable } from '../values/kinds.js';
import type { Entry } from './catalog.js';
import type { StateScope } from './provider.js';

/** Whether the state holds something of one machine's, so that a second machine cannot share it. */
function isExclusive<S>(state: State<S>): boolean {
  return state.onLoad !== undefined || state.onDispose !== undefined;
}

/** A machine is constructed at once, so it cannot wait for what its provider gives. */
function refusePromise(method: string, result: unknown): void {
  if (!isThenable(result)) return;
  discard(result);
  throw new DefinitionError(
    `The provider's ${method} must not be async. Await what the states need before you construct the machine.`,
  );
}

/** Has `scope` make the state of `entry`, and takes it for one machine. */
export function makeState<S>(scope: StateScope<S>, { stateClass, name }: Entry<S>): State<S> {
  refusePromise('createScope', scope);
  if (!scope?.create) throw wrongArgument('What createScope returns', 'an object with a create method', scope);
  let state: State<S>;
  try {
    state = scope.create(stateClass);
  } catch (cause) {
    if (cause instanceof DefinitionError) throw cause;
    throw new DefinitionError(`${name} could not be made: ${messageOf(cause)}`, { cause });
  }

  const declaration = declarationOf<S>(state as unknown);
  if (!declaration) {
    refusePromise('create', state);
    throw wrongArgument(`What the provider makes for ${name}`, 'an instance of State', state);
  }
  if (declaration.sealed && declaration.stateClass !== stateClass) {
    throw new DefinitionError(`The provider gave ${declaration.name}'s instance for ${name}. Make one for each state.`);
  }
  if (declaration.sealed && isExclusive(state)) {
    throw new DefinitionError(
      `${name} has onLoad or onDispose, so a second machine cannot share its instance. Give the provider its class instead.`,
    );
  }
  declaration.stateClass = stateClass;
  declaration.sealed = true;
  return state;
}

/** Lets another machine take a state that one machine took, but will not use. */
export function releaseState<S>(state: State<S>): void {
  if (isExclusive(state)) declarationOf(state).sealed = false;
}
