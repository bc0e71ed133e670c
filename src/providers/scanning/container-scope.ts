import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { declarationOf, nameOf } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import type { State, StateClass } from '../../states/state.js';
import { discard, isObject } from '../../values/kinds.js';
import type { StateScope } from '../provider.js';
import { disposeServices } from './dispose-services.js';
import { Inspection } from './inspection.js';
import { isStateClass } from './parameters.js';
import { sharedInstance } from './refusals.js';
import { registrationsOf, setRegistrations } from './registrations.js';

/** What the scopes of one provider share. It holds no instance, so it keeps no machine alive. */
export interface Wiring<S> {
  readonly parent: DependencyContainer;
  /** The states and services of which each machine has its own. */
  readonly owned: ReadonlySet<InjectionToken>;
  readonly create: (stateClass: StateClass<S>, scope: DependencyContainer) => State<S>;
  /** The states whose dependencies were inspected, and found sound. */
  readonly inspected: Set<StateClass<S>>;
  /** Owned tokens with a registration, which may be a singleton's until a second machine has had another instance. */
  readonly suspects: Map<InjectionToken, 'open' | 'cleared'>;
  /** For an owned token with several registrations, a token for each of them. */
  readonly aliases: Map<InjectionToken, symbol[]>;
}

/** The services that belong to some machine. */
const takenServices = new WeakSet<object>();

/**
 * One machine's child container. That container is never disposed, since it would also dispose the application's
 * singletons that were first resolved through it.
 */
export class ContainerScope<S> implements StateScope<S> {
  private readonly container: DependencyContainer;
  private readonly instances = new Map<InjectionToken, unknown>();
  private readonly states = new Map<StateClass<S>, State<S>>();
  private readonly own = new Set<object>();
  private readonly services: object[] = [];
  private inspection: Inspection | undefined;

  constructor(private readonly wiring: Wiring<S>) {
    this.container = wiring.parent.createChildContainer();
    // Keeping the first result, rather than registering a class here, leaves users' own registrations in force.
    const keep = (token: InjectionToken, result: unknown, kind: string): void => {
      if (!this.instances.has(token)) this.keep(token, kind === 'All' ? (result as unknown[]) : [result]);
    };
    for (const token of wiring.owned) {
      if (registrationsOf(wiring.parent, token).length > 1) this.keepEach(token);
      else this.container.afterResolution(token, keep);
    }
    this.trySuspects();
  }

  create(stateClass: StateClass<S>): State<S> {
    const state = this.states.get(stateClass) ?? this.inspectAndMake(stateClass);
    this.states.set(stateClass, state);
    return state;
  }

  dispose(): unknown {
    return disposeServices(this.services);
  }

  /**
   * Leads each registration through an alias that keeps its instance. So `@inject` and `@injectAll` agree in either
   * order, and a registration that nothing asks for is never made.
   */
  private keepEach(token: InjectionToken): void {
    const { container, wiring } = this;
    const registrations = registrationsOf(container, token);
    const aliases = wiring.aliases.get(token) ?? [];
    wiring.aliases.set(token, aliases);
    setRegistrations(container, token, []);
    registrations.forEach((registration, index) => {
      const alias = (aliases[index] ??= Symbol());
      setRegistrations(container, alias, [registration]);
      container.register(token, { useToken: alias });
      container.afterResolution(alias, (_, instance: unknown) => {
        if (this.instances.has(alias)) return;
        this.keep(token, [instance], alias);
        if (index === registrations.length - 1) this.instances.set(token, instance);
      });
    });
  }

  /** Refuses a singleton while the machine is constructed, and not at the move that first needs it. */
  private trySuspects(): void {
    const { suspects } = this.wiring;
    try {
      for (const [token, verdict] of [...suspects]) {
        if (verdict === 'cleared' || !this.container.isRegistered(token, true)) continue;
        if (isStateClass(token)) this.create(token as unknown as StateClass<S>);
        else this.container.resolve(token);
        suspects.set(token, 'cleared');
      }
    } catch (error) {
      // The refusal matters more than a failure to clean up after it.
      discard(new Promise((resolve) => resolve(this.dispose())));
      throw error;
    }
  }

  private inspectAndMake(stateClass: StateClass<S>): State<S> {
    const { parent, owned, inspected } = this.wiring;
    if (inspected.has(stateClass)) return this.make(stateClass);
    this.inspection ??= new Inspection(parent, this.container, owned);
    this.inspection.watch(stateClass);
    const state = this.make(stateClass);
    this.inspection.judge();
    inspected.add(stateClass);
    return state;
  }

  private make(stateClass: StateClass<S>): State<S> {
    const injected = this.instances.get(stateClass);
    const state = this.wiring.create(stateClass, this.container);
    if (injected && injected !== state) {
      throw new DefinitionError(
        `${nameOf(stateClass)} was injected before create made another. Let create return scope.resolve(stateClass) for it.`,
      );
    }
    if (this.instances.get(stateClass) !== state) this.keep(stateClass, [state]);
    return state;
  }

  /** Makes these instances this machine's, and the whole answer to `key` from now on. */
  private keep(token: InjectionToken, instances: readonly unknown[], key = token): void {
    for (const instance of instances) if (isObject(instance)) this.take(token, instance);
    // A container-scoped registration is copied into each child, where it would be listed beside its own instance.
    setRegistrations(this.container, key, []);
    for (const instance of instances) {
      this.container.register(key, { useFactory: () => instance });
      this.instances.set(key, instance);
    }
    const { parent, suspects } = this.wiring;
    if (!suspects.has(key) && parent.isRegistered(token, true)) suspects.set(key, 'open');
  }

  private take(token: InjectionToken, instance: object): void {
    // Two tokens may stand for one instance.
    if (this.own.has(instance)) return;
    const declaration = declarationOf(instance as unknown);
    if (declaration?.sealed || takenServices.has(instance)) throw sharedInstance(token);
    this.own.add(instance);
    if (declaration) return;
    takenServices.add(instance);
    this.services.push(instance);
  }
}
