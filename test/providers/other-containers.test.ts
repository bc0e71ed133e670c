// The notes beneath the recipes in docs/inversify.md and docs/awilix.md.
import { asClass, createContainer } from 'awilix';
import { Container, inject, injectable } from 'inversify';
import { State, StateMachine, type StateScope } from 'stateyard';
import { settled } from '../support/promises.js';

const machineOf = (stateClass: any, scope: StateScope<object>) =>
  new StateMachine({ stateClasses: [stateClass], createScope: () => scope }, {});

describe('Inversify', () => {
  @injectable()
  class Cart extends State<object> {
    constructor(@inject('bank') readonly bank: string) {
      super();
    }
  }

  function machineUnder(parent: Container, unbind: 'unbindAll' | 'unbindAllSync') {
    const scope = new Container({ parent });
    scope.bind(Cart).toSelf();
    return machineOf(Cart, { create: (stateClass) => scope.get(stateClass), dispose: () => scope[unbind]() });
  }

  it('gives a state an async singleton once that was awaited', async () => {
    const application = new Container();
    application
      .bind('bank')
      .toDynamicValue(async () => 'connected')
      .inSingletonScope();
    expect(() => machineUnder(application, 'unbindAll')).toThrow('Cart could not be made');
    await application.getAsync('bank');
    expect(machineUnder(application, 'unbindAll').stateFor(Cart).bank).toBe('connected');
  });

  it('needs unbindAllSync for a StateMachine', () => {
    const application = new Container();
    application.bind('bank').toConstantValue('connected');
    expect(() => machineUnder(application, 'unbindAll').dispose()).toThrow(/promise/);
    expect(() => machineUnder(application, 'unbindAllSync').dispose()).not.toThrow();
  });
});

describe('Awilix', () => {
  class Holder extends State<object> {
    readonly order: object;
    constructor({ order }: { order: object }) {
      super();
      this.order = order;
    }
  }
  class Order {}

  it('refuses a singleton that injects a scoped service', () => {
    const application = createContainer({ strict: true }).register({
      order: asClass(Order).scoped(),
      holder: asClass(Holder).singleton(),
    });
    expect(() => application.createScope().resolve('holder')).toThrow('shorter lifetime');
  });

  it('is disposed by a StateMachine that is not given the promise', async () => {
    const closed: object[] = [];
    const order = asClass(Order)
      .scoped()
      .disposer((each) => closed.push(each));
    const scope = createContainer().register({ order }).createScope();
    const machine = machineOf(Holder, {
      create: (stateClass) => scope.build(asClass(stateClass)),
      dispose: () => void scope.dispose().catch(console.error),
    });
    machine.dispose();
    await settled();
    expect(closed).toEqual([expect.any(Order)]);
  });
});
