import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { DefinitionError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import type { Class } from '../constructors.js';
import { dependenciesOf, faultOfExplicitParameters, faultOfParameters } from './parameters.js';
import { captiveDependency, sharedInstance } from './refusals.js';
import { registrationsOf, setRegistrations } from './registrations.js';

/** What one of a token's registrations first resolved to. */
interface Sighting {
  readonly instance: object;
  /** Whether the container resolved anything else to make it. */
  readonly injected: boolean;
  /** Which registration made it, counted from the last, which is the one that `@inject` gets. */
  readonly fromEnd: number;
}

/** The singletons that were refused, with what they hold. They stay cached, and then hide how they were made. */
const captors = new WeakMap<object, InjectionToken>();

/** Watches one machine's container at work, to refuse the wiring that tsyringe accepts in silence or explains badly. */
export class Inspection {
  private readonly watched = new Set<InjectionToken>();
  private readonly sightings = new Map<InjectionToken, Sighting[]>();
  private readonly judged = new Set<Sighting>();
  private resolutions = 0;

  /** @param owned The states and services of which each machine must have its own. */
  constructor(
    private readonly parent: DependencyContainer,
    private readonly scope: DependencyContainer,
    private readonly owned: ReadonlySet<InjectionToken>,
  ) {}

  /** Watches `token`, and in turn whatever it injects. */
  watch(token: InjectionToken): void {
    if (this.watched.has(token)) return;
    this.watched.add(token);
    let started = 0;
    this.scope.beforeResolution(token, () => {
      started = ++this.resolutions;
      if (typeof token === 'function') this.prepare(token);
    });
    this.scope.afterResolution(token, (_, result: unknown, kind) => {
      const instances = kind === 'All' ? [...(result as unknown[])].reverse() : [result];
      // Of several, it is not known which one caused a resolution.
      const injected = instances.length === 1 && this.resolutions > started;
      instances.forEach((instance, fromEnd) => {
        const seen = this.sightings.get(token) ?? [];
        if (!isObject(instance) || seen.some((sighting) => sighting.fromEnd === fromEnd)) return;
        this.sightings.set(token, [...seen, { instance, injected, fromEnd }]);
      });
    });
  }

  /** Throws if anything resolved since the last call is shared between machines, and must not be. */
  judge(): void {
    const faults = [...this.sightings].flatMap(([token, seen]) =>
      seen.flatMap((sighting) => this.faultOf(token, sighting) ?? []),
    );
    if (faults[0]) throw faults[0];
  }

  private prepare(type: Class): void {
    // A registered class may be replaced, or made by a factory that needs no metadata.
    const fault = this.scope.isRegistered(type, true) ? undefined : faultOfParameters(type);
    if (fault) throw new DefinitionError(fault);
    for (const dependency of dependenciesOf(type)) this.watch(dependency);
  }

  private faultOf(token: InjectionToken, sighting: Sighting): DefinitionError | undefined {
    const { instance, injected } = sighting;
    if (this.judged.has(sighting)) return undefined;
    this.judged.add(sighting);
    if (!this.parent.isRegistered(token, true)) return undefined;
    const gap = injected && instance.constructor === token && faultOfExplicitParameters(token as Class);
    if (gap) return new DefinitionError(gap);
    if (this.owned.has(token)) return injected && this.isShared(token, sighting) ? sharedInstance(token) : undefined;

    const held = this.ownedBeneath(token, instance, new Set([token]));
    if (held === undefined || !this.isShared(token, sighting)) return undefined;
    captors.set(instance, held);
    return captiveDependency(token, held);
  }

  /** The first of a machine's own things that `token` injects, directly or not, as far as metadata shows. */
  private ownedBeneath(
    token: InjectionToken,
    instance: object | undefined,
    visited: Set<InjectionToken>,
  ): InjectionToken | undefined {
    const known = instance && captors.get(instance);
    if (known !== undefined && this.owned.has(known)) return known;

    const type = instance?.constructor ?? (this.parent.isRegistered(token, true) ? undefined : token);
    for (const dependency of typeof type === 'function' ? dependenciesOf(type as Class) : []) {
      if (this.owned.has(dependency)) return dependency;
      if (visited.has(dependency)) continue;
      visited.add(dependency);
      for (const sighting of this.sightings.get(dependency) ?? [undefined]) {
        const held = this.ownedBeneath(dependency, sighting?.instance, visited);
        if (held !== undefined) return held;
      }
    }
    return undefined;
  }

  /**
   * tsyringe does not tell a token's lifecycle, so ask for it again where its dependencies throw: a cached instance
   * comes back, and any other fails before its constructor runs.
   */
  private isShared(token: InjectionToken, { instance, fromEnd }: Sighting): boolean {
    const probe = this.parent.createChildContainer();
    if (fromEnd) setRegistrations(probe, token, registrationsOf(probe, token).slice(0, -fromEnd));
    const own = typeof instance.constructor === 'function' ? dependenciesOf(instance.constructor as Class) : [];
    // An alias resolves the token of the same instance.
    const isAlias = (other: InjectionToken): boolean =>
      !!this.sightings.get(other)?.some((seen) => seen.instance === instance);
    for (const other of [...own, ...this.watched, ...this.owned]) {
      if (other !== token && !isAlias(other)) probe.register(other, { useFactory: refuse });
    }
    try {
      return probe.resolve(token) === instance;
    } catch {
      return false;
    }
  }
}

function refuse(): never {
  throw new Error('This container only probes.');
}
