import 'reflect-metadata';
import { StateMachine } from 'stateyard';
import { container, inject, injectable, injectAll, Lifecycle } from 'tsyringe';
import { providerMarked, servicesOf } from './injecting.js';

let log: string[];
beforeEach(() => {
  log = [];
});
afterEach(() => container.reset());

class Logged {
  constructor() {
    log.push(`+${this.constructor.name}`);
  }
  dispose() {
    log.push(`-${this.constructor.name}`);
  }
}
class A extends Logged {}
class B extends Logged {}
class C extends Logged {}

const [one, all] = [inject('rule'), injectAll('rule')];
const perMachine = ['rule'];
const registerAll = (...types: any[]) => types.forEach((type) => container.register('rule', type));

describe.each<[string, (type: any) => unknown]>([
  ['classes', (type) => container.register('rule', type)],
  ['factories', (type) => container.register('rule', { useFactory: () => new type() })],
  ['aliases', (type) => container.register('rule', { useToken: type })],
  ['container-scoped classes', (type) => container.register('rule', type, { lifecycle: Lifecycle.ContainerScoped })],
])('a per-machine token with %s', (_, register) => {
  describe.each([[[A]], [[A, B, C]]])('%p', (types) => {
    it.each([
      ['@injectAll twice', [all], [all]],
      ['@inject, then @injectAll', [one, all], [all, one]],
      ['@injectAll, then @inject', [all, one], [one]],
      ['@inject, then @injectAll in another state', [one], [all]],
    ])('gives every machine a whole list of its own, made and disposed once, for %s', (_, first, second) => {
      types.forEach(register);
      const provider = providerMarked(first, second, { perMachine });
      const lists = [1, 2, 3].map(() => {
        log = [];
        const machine = new StateMachine(provider, {});
        const given = [...servicesOf(machine), ...servicesOf(machine, 'Second')];
        const list = given.find(Array.isArray)!;
        expect(list.map((rule) => rule.constructor)).toEqual(types);
        for (const each of given) {
          if (Array.isArray(each)) expect(each.map((rule) => list.indexOf(rule))).toEqual([...types.keys()]);
          else expect(each).toBe(list.at(-1));
        }
        const made = [...log];
        expect([...made].sort()).toEqual(types.map(({ name }) => `+${name}`));
        machine.dispose();
        expect(log.slice(made.length)).toEqual(made.reverse().map((entry) => entry.replace('+', '-')));
        return list;
      });
      expect(new Set(lists.flat()).size).toBe(3 * types.length);
    });
  });
});

describe('a per-machine token with several registrations', () => {
  it('makes only the last while nothing asks for all', () => {
    registerAll(A, B, C);
    const provider = providerMarked([one], [one], { perMachine });
    for (let count = 0; count < 2; count++) servicesOf(new StateMachine(provider, {}));
    expect(log).toEqual(['+C', '+C']);
  });

  it('lets one of them inject the last', () => {
    @injectable()
    class Wrapper {
      constructor(@inject('rule') readonly inner: unknown) {}
    }
    registerAll(Wrapper, C);
    const [[wrapper, last]] = servicesOf(new StateMachine(providerMarked([all], [], { perMachine }), {}));
    expect(wrapper.inner).toBe(last);
    expect(log).toEqual(['+C']);
  });

  it('disposes those that were made before one failed', () => {
    registerAll(A, { useFactory: () => JSON.parse('{') });
    expect(() => new StateMachine(providerMarked([all], [all], { perMachine }), {})).toThrow('could not be made');
    expect(log).toEqual(['+A', '-A']);
  });

  it('is refused when the second machine is constructed, if any of them is a singleton', () => {
    container.registerSingleton('rule', A).register('rule', B);
    const provider = providerMarked([], [all], { perMachine });
    new StateMachine(provider, {});
    expect(() => new StateMachine(provider, {})).toThrow(/"rule" is listed in perMachine, but/);
  });
});

describe('a list whose members inject a per-machine service', () => {
  @injectable()
  class Holder {
    constructor(readonly a: A) {
      log.push('Holder');
    }
  }
  const machineWith = (mark: unknown) => new StateMachine(providerMarked([mark], [], { perMachine: [A] }), {});

  it.each([0, 1, 2])('is refused if member %i is a singleton', (position) => {
    for (const index of [0, 1, 2]) {
      if (index === position) container.registerSingleton('rule', Holder);
      else container.register('rule', B);
    }
    expect(() => machineWith(all)).toThrow(/"rule" injects A, of which each machine has its own/);
  });

  it('is refused in a singleton', () => {
    @injectable()
    class Rules {
      constructor(@injectAll('rule') readonly rules: unknown[]) {}
    }
    registerAll(Holder, B);
    container.registerSingleton(Rules);
    expect(() => machineWith(inject(Rules))).toThrow(/Rules injects A/);
  });

  it('is accepted otherwise, and nothing is made twice', () => {
    registerAll(Holder);
    container.registerSingleton('rule', B);
    machineWith(all);
    expect(log).toEqual(['+A', 'Holder', '+B']);
  });
});
