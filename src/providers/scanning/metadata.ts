import 'reflect-metadata';

/** What a class's own decorators recorded under `key`. */
export function ownMetadata<T>(key: string, type: object): T | undefined {
  return Reflect.getOwnMetadata(key, type) as T | undefined;
}

/** Records `value` for this class under `key`. */
export function defineMetadata(key: string, value: unknown, type: object): void {
  Reflect.defineMetadata(key, value, type);
}
