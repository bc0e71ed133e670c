import { messageOf } from '../../states/errors.js';
import { isThenable } from '../../values/kinds.js';

/**
 * Takes the services off the list and disposes them, the last made first, so that each can still use those that it
 * injected. One that fails stops no other. Returns a promise only if a service did.
 */
export function disposeServices(services: { dispose?: unknown }[], errors: unknown[] = []): unknown {
  for (let service = services.pop(); service; service = services.pop()) {
    try {
      const result: unknown = typeof service.dispose === 'function' ? service.dispose() : undefined;
      if (!isThenable(result)) continue;
      return Promise.resolve(result)
        .catch((error: unknown) => errors.push(error))
        .then(() => disposeServices(services, errors));
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 1) throw new AggregateError(errors, errors.map(messageOf).join('; '));
  if (errors.length) throw errors[0];
  return undefined;
}
