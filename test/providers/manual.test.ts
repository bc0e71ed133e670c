import { jest } from '@jest/globals';
import {
  AsyncStateMachine,
  DefinitionError,
  ManualStateProvider,
  State,
  type StateClass,
  StateMachine,
  type StateProvider,
} from 'stateyard';
import { failureOf, settled, throwing } from '../support/promises.js';

type Switches = object;

class Off extends State<Switches> {
  constructor() {
    super();
    this.linkTo(On).atMostEvery(60_000);
  }
}

class On extends State<Switches> {
  static override stateName = 'on';
}

describe('ManualStateProvider', () => {
  it('makes each class at most once for each machine, however it is reached', () => {
    const create = jest.fn((stateClass: StateClass<Switches>) => new stateClass());
    const provider = new ManualStateProvider<Switches>(new Set([Off, On]), create);
    const instances = [1, 2].map(() => {
      const machine = new StateMachine(provider, {});
      machine.start('Off');
      machine.transitionTo(On);
      machine.back();
      expect(machine.currentState).toBe(machine.stateFor(Off));
      return machine.currentState;
    });
    expect(instances[0]).not.toBe(instances[1]);
    expect(create).toHaveBeenCalledTimes(4);
  });

  it('shares ready instances between machines, but none of their progress', () => {
    const off = new Off();
    const provider = new ManualStateProvider<Switches>([off, On]);
    const [first, second] = [new StateMachine(provider, {}), new StateMachine(provider, {})];
    first.start(Off);
    first.transitionTo(On);
    second.start(Off);
    expect(second.currentState).toBe(off);
    expect([first.activeTargetsOf(Off), second.canTransitionTo(On)]).toEqual([[], true]);
  });

  it.each(['onLoad', 'onDispose'])('refuses a second machine a ready instance with %s', (hook) => {
    const on = Object.assign(new On(), { [hook]() {} });
    const provider = new ManualStateProvider<Switches>([on]);
    new StateMachine(provider, {});
    expect(() => new StateMachine(provider, {})).toThrow(/on has onLoad or onDispose.*its class instead/);
    expect(() => new StateMachine(new ManualStateProvider<Switches>([on]), {})).toThrow(DefinitionError);
  });

  it('does not count a machine that failed to be constructed as having an instance', () => {
    const off = Object.assign(new Off(), { onDispose() {} });
    expect(() => new StateMachine(new ManualStateProvider<Switches>([off]), {})).toThrow(/Off links to on/);
    expect(new StateMachine(new ManualStateProvider<Switches>([off, On]), {}).stateFor(Off)).toBe(off);
  });

  it('takes a subclass as another state, which does not inherit the name', () => {
    class Bright extends On {}
    const machine = new StateMachine(new ManualStateProvider<Switches>([On, Bright]), {});
    machine.start(Bright);
    expect([machine.currentState.stateName, machine.isIn(On)]).toEqual(['Bright', false]);
  });

  it('lets a replacement go by the class and the name that it replaces', () => {
    class FakeOn extends On {}
    const provider = new ManualStateProvider<Switches>([Off, On], (type) => (type === On ? new FakeOn() : new type()));
    const machine = new StateMachine(provider, {});
    machine.start(Off);
    machine.transitionTo(machine.activeTargetStates[0]!);
    expect(machine.currentState).toBeInstanceOf(FakeOn);
    expect([machine.currentState.stateName, machine.isIn(On)]).toEqual(['on', true]);
  });

  class Namesake extends State<Switches> {
    static override stateName = 'on';
  }
  const shared = new On();

  it.each<[string, any, any, RegExp]>([
    ['no list', On, undefined, /must be a list/],
    ['a create that is no function', [On], 'new', /create must be a function/],
    ['undefined', [undefined], undefined, /lists undefined.*import cycle/],
    ['a class that is no state', [Date], undefined, /Date, which is no state/],
    ['a state twice', [On, new On()], undefined, /lists on twice/],
    ['two classes with one name', [On, Namesake], undefined, /Two classes are named on.*stateName/],
    ['a create that throws', [On], throwing(new Error('no lamp')), /on could not be made: no lamp/],
    ['a create that makes no state', [On], () => ({}), /makes for on must be an instance of State/],
    ['one instance for two states', [On, Off], () => shared, /gave on's instance for Off/],
  ])('refuses %s', async (_, states, create, message) => {
    const error = await failureOf(() => new StateMachine(new ManualStateProvider(states, create), {}));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(message);
  });
});

describe("a provider of the user's own", () => {
  function providerOf(
    stateClasses: StateClass<Switches>[],
    log: string[],
    wait: () => unknown,
  ): StateProvider<Switches> {
    return {
      stateClasses,
      createScope: () => ({
        create: (stateClass) => Object.assign(new stateClass(), { onDispose: () => log.push(stateClass.name) }),
        dispose: async () => log.push(`scope ${await wait()}`),
      }),
    };
  }

  it('has its scope disposed after the states, and awaited', async () => {
    const log: string[] = [];
    await new AsyncStateMachine(
      providerOf([Off, On], log, () => settled().then(() => 'late')),
      {},
    ).dispose();
    expect(log).toEqual(['Off', 'On', 'scope late']);
  });

  const rejecting = () => Promise.reject(new Error('no connection'));

  // Jest fails a test that leaves a rejection unhandled.
  it.each<[string, any, RegExp]>([
    ['an async createScope', async () => ({ create: () => new On() }), /createScope must not be async. Await/],
    ['a createScope that rejects', rejecting, /createScope must not be async/],
    ['a createScope that returns nothing', () => {}, /createScope returns must be an object with a create method/],
    ['an async create', () => ({ create: async () => new On() }), /create must not be async/],
    ['a create that rejects', () => ({ create: rejecting }), /create must not be async/],
  ])('is refused with %s', async (_, createScope, message) => {
    const error = await failureOf(() => new AsyncStateMachine({ stateClasses: [Off, On], createScope }, {}));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(message);
    await settled();
  });

  it('is told of a fault that every state meets just once', async () => {
    const createScope: any = async () => ({ create: () => new On() });
    const error = await failureOf(() => new AsyncStateMachine({ stateClasses: [Off, On], createScope }, {}));
    expect(error.message.match(/must not be async/g)).toHaveLength(1);
  });

  it('has its scope disposed when the graph is wrong', async () => {
    const log: string[] = [];
    expect(
      () =>
        new StateMachine(
          providerOf([Off], log, () => 'abandoned'),
          {},
        ),
    ).toThrow(DefinitionError);
    await settled();
    expect(log).toContain('scope abandoned');
  });
});
