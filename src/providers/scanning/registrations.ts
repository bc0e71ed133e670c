import type { DependencyContainer, InjectionToken } from 'tsyringe';

/**
 * tsyringe resolves a token's last registration or all of them, and has no public way to name one. These two members
 * of its container are all that we use beyond its API.
 */
interface Internals {
  getAllRegistrations(token: InjectionToken): object[] | null;
  _registry: { setAll(token: InjectionToken, registrations: object[]): void };
}

/** What `resolveAll(token)` would resolve, in order. */
export function registrationsOf(container: DependencyContainer, token: InjectionToken): object[] {
  return (container as unknown as Internals).getAllRegistrations(token) ?? [];
}

/** Makes these the token's only registrations in `container`. Each keeps its lifecycle, and a singleton its instance. */
export function setRegistrations(container: DependencyContainer, token: InjectionToken, registrations: object[]): void {
  (container as unknown as Internals)._registry.setAll(token, registrations);
}
