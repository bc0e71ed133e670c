import type { Class } from '../constructors.js';
import { recordedTokens, recordedTypes } from './container.js';

/** The classes with an `inject` list or a standard decorator, whose parameters cannot be marked `@inject`. */
const unmarkable = new WeakSet<Class>();

/** Notes that `@inject` is no way to name this class's services. */
export function forbidMarks(type: Class): void {
  unmarkable.add(type);
}

/** Whether a parameter of the class's own constructor is marked `@inject`. */
export function hasMarks(type: Class): boolean {
  return !unmarkable.has(type) && recordedTokens(type) !== undefined;
}

/** How to give a parameter `token`, in a way that the class's compiler allows as far as that can be seen. */
export function howToInject(type: Class, isState: boolean, token: string): string {
  const plain = isState ? `list it in state(group, { inject: [${token}] })` : 'register its class with useFactory';
  if (unmarkable.has(type)) return plain;
  const mark = `mark it with @inject(${token})`;
  return (recordedTokens(type) ?? recordedTypes(type)) ? mark : `${plain} or, with experimentalDecorators, ${mark}`;
}
