/** The objects that the text can hold. */
export type Kind = 'Object' | 'Array' | 'Date' | 'Map' | 'Set';

/**
 * The kind of `value`, or undefined if text would lose its class. It goes by the shape of the prototype chain, not by
 * `instanceof`, because a value may come from another realm, as in an iframe or under Jest.
 */
export function kindOf(value: object): Kind | undefined {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return 'Object';
  if (prototype === Array.prototype) return 'Array';

  const parent: object | null = Object.getPrototypeOf(prototype);
  if (parent === null) return Object.hasOwn(prototype, 'isPrototypeOf') ? 'Object' : undefined;
  if (Object.getPrototypeOf(parent) !== null) return undefined;
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return tag === 'Array' || tag === 'Date' || tag === 'Map' || tag === 'Set' ? tag : undefined;
}
