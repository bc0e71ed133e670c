// What docs/injection.md says of tsyringe's child containers.
import 'reflect-metadata';
import { jest } from '@jest/globals';
import { ManualStateProvider, State, StateMachine } from 'stateyard';
import { container, type DependencyContainer, inject, Lifecycle } from 'tsyringe';
import { providerMarked, servicesOf } from './injecting.js';

class Database {
  closed = false;
  dispose() {
    this.closed = true;
  }
}

let application: DependencyContainer;
beforeEach(() => {
  application = container.createChildContainer();
});
afterEach(() => container.reset());

const providerWith = (options?: object) =>
  providerMarked([inject(Database)], [inject(Database)], { container: application, ...options });

it.each([false, true])('disposes a singleton with its container only if that resolved it first: %s', async (early) => {
  application.registerSingleton(Database);
  if (early) application.resolve(Database);
  const [database] = servicesOf(new StateMachine(providerWith(), {}));
  await application.dispose();
  expect(database.closed).toBe(early);
});

it("calls the interceptors of a machine's scope, and not the parent's", () => {
  const [ofParent, ofScope] = [jest.fn(), jest.fn()];
  application.beforeResolution(Database, ofParent);
  application.afterResolution(Database, ofParent);
  const create = (stateClass: any, scope: DependencyContainer) => {
    scope.afterResolution(Database, ofScope, { frequency: 'Once' });
    return scope.resolve(stateClass);
  };
  new StateMachine(providerWith({ create }), {});
  expect([ofParent.mock.calls.length, ofScope.mock.calls.length]).toEqual([0, 2]);
});

it.each([false, true])('has a ContainerScoped service for each machine, disposed if in perMachine: %s', (listed) => {
  application.register(Database, Database, { lifecycle: Lifecycle.ContainerScoped });
  const provider = providerWith({ perMachine: listed ? [Database] : [] });
  const [first, second] = [new StateMachine(provider, {}), new StateMachine(provider, {})];
  const [database] = servicesOf(first);
  expect(servicesOf(first, 'Second')[0]).toBe(database);
  expect(servicesOf(second)[0]).not.toBe(database);
  first.dispose();
  expect(database.closed).toBe(listed);
});

describe("a create that returns a container's singleton", () => {
  const create = (stateClass: any): any => {
    if (!application.isRegistered(stateClass)) application.registerSingleton(stateClass);
    return application.resolve(stateClass);
  };

  it('shares that state between the machines of a ManualStateProvider', () => {
    class Cart extends State<object> {}
    const provider = new ManualStateProvider([Cart], create);
    expect(new StateMachine(provider, {}).stateFor(Cart)).toBe(new StateMachine(provider, {}).stateFor(Cart));
  });

  it('is refused by the second machine of a ScanningStateProvider', () => {
    const provider = providerWith({ create });
    new StateMachine(provider, {});
    expect(() => new StateMachine(provider, {})).toThrow('the container has one instance of it for all machines');
  });
});
