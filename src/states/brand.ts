/**
 * Makes `instanceof type` true for instances from the package's other build too, since one program may load both the
 * ES module and the CommonJS one. Users' subclasses keep the ordinary test.
 */
export function brand(type: abstract new (...args: never[]) => object, name: string): void {
  const key = Symbol.for(`stateyard.${name}`);
  Object.defineProperty(type.prototype, key, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return this === type ? key in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}
