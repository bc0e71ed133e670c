import { wrongArgument } from '../states/arguments.js';
import { isObject } from '../values/kinds.js';
import { type Assembly, assemblyOf, type Wizard } from '../wizard/index.js';

/** The insides of `wizard`. Throws if it is none. */
export function checkWizard<A>(what: string, wizard: Wizard<A>): Assembly<A> {
  const assembly = isObject(wizard) ? assemblyOf<A>(wizard) : undefined;
  if (!assembly) throw wrongArgument(what, 'a Wizard', wizard);
  return assembly;
}
