/** Any class that can be constructed. */
export type Class = new (...args: never[]) => unknown;

/** The key under which tsyringe's `@inject` records a constructor's tokens, by position. */
export const INJECTION_TOKENS = 'injectionTokens';

/** Whether the class has no constructor, or only the one that a compiler writes for its fields. */
export function passesArgumentsOn(type: Class): boolean {
  const source = Function.prototype.toString.call(type);
  if (type.length > 0 || !source.startsWith('class')) return false;
  return !/\bconstructor\s*\(/.test(source) || source.includes('super(...arguments)');
}

/** The position, from 1, of the first parameter that must be injected; 0 if there is none. It loads no container. */
export function firstInjectedParameter(type: Class): number {
  // Without the polyfill, nothing can have been marked.
  const reflect = Reflect as { getOwnMetadata?(key: string, type: Class): Record<number, { isOptional?: boolean }> };
  if (!reflect.getOwnMetadata) return 0;
  if (passesArgumentsOn(type)) return firstInjectedParameter(Object.getPrototypeOf(type) as Class);
  const marks = reflect.getOwnMetadata(INJECTION_TOKENS, type);
  // A function's length ends at its first parameter with a default value.
  for (let index = 0; index < type.length; index++) if (marks?.[index] && !marks[index]!.isOptional) return index + 1;
  return 0;
}
