import 'reflect-metadata';
import { DefinitionError, ScanningStateProvider, State, StateMachine, state, stateGroup } from 'stateyard';
import { container, injectable } from 'tsyringe';

const machineOf = (group: any, options?: any) =>
  new StateMachine<object>(new ScanningStateProvider(group, options), {});
const namesOf = (group: any, options?: any) =>
  new ScanningStateProvider(group, options).stateClasses.map((each: any) => each.stateName ?? each.name);

describe('scanning', () => {
  it("finds the group's states and injects their services", () => {
    const Lights = stateGroup<object>('lights');
    @injectable()
    class Lamp {}
    @state(Lights)
    class Off extends State<object> {
      constructor(readonly lamp: Lamp) {
        super();
        this.linkTo(On);
      }
    }
    @state(Lights)
    class On extends State<object> {}

    const machine = machineOf(Lights);
    machine.start(Off);
    machine.transitionTo(On);
    expect(machine.currentState).toBeInstanceOf(On);
    expect(machine.stateFor(Off).lamp).toBeInstanceOf(Lamp);
  });

  it('keeps groups apart, even those of one name', () => {
    const [first, second] = [stateGroup<object>('same'), stateGroup<object>('same')];
    state(first)(class A extends State<object> {});
    state(second)(class B extends State<object> {});
    expect([namesOf(first), namesOf(second)]).toEqual([['A'], ['B']]);
  });

  it('finds states that are declared after the provider', () => {
    const group = stateGroup<object>('late');
    const provider = new ScanningStateProvider(group);
    expect(() => new StateMachine(provider, {})).toThrow(/no states.*import the files/);
    state(group)(class Late extends State<object> {});
    expect(new StateMachine(provider, {}).stateFor('Late').stateName).toBe('Late');
  });

  it("finds a container's states and its parents', but not its children's or siblings'", () => {
    const group = stateGroup<object>('family');
    const [child, sibling] = [container.createChildContainer(), container.createChildContainer()];
    state(group)(class InRoot extends State<object> {});
    state(group, { container: child })(class InChild extends State<object> {});
    state(group, { container: sibling })(class InSibling extends State<object> {});
    expect(namesOf(group)).toEqual(['InRoot']);
    expect(namesOf(group, { container: child.createChildContainer() })).toEqual(['InRoot', 'InChild']);
  });

  it('finds them after clearInstances()', () => {
    const group = stateGroup<object>('cleared');
    const child = container.createChildContainer();
    state(group)(class InRoot extends State<object> {});
    state(group, { container: child })(class InChild extends State<object> {});
    container.clearInstances();
    child.clearInstances();
    expect(namesOf(group, { container: child })).toEqual(['InRoot', 'InChild']);
  });

  it('lists once a class that is in a container and in its parent', () => {
    const group = stateGroup<object>('twice');
    const child = container.createChildContainer();
    @state(group)
    @state(group, { container: child })
    class Both extends State<object> {}
    expect(new ScanningStateProvider(group, { container: child }).stateClasses).toEqual([Both]);
  });

  it('lists every fault of a wrong graph at once', () => {
    const group = stateGroup<object>('wrong');
    class Undecorated extends State<object> {}
    state(group)(
      class Linking extends State<object> {
        constructor() {
          super();
          this.linkTo(Undecorated);
        }
      },
    );
    state(group)(
      class Needy extends State<object> {
        constructor(readonly what: unknown) {
          super();
        }
      },
    );
    expect(() => machineOf(group)).toThrow(/2 faults.*Needy.*@inject.*Linking links to Undecorated.*@state/s);
  });
});

describe('names', () => {
  it("gives a state the decorator's name, which a subclass does not inherit", () => {
    const group = stateGroup<object>('named');
    @state(group, { name: 'cart' })
    class Cart extends State<object> {}
    @state(group)
    class BigCart extends Cart {}
    const machine = machineOf(group);
    expect([machine.stateFor(Cart).stateName, machine.stateFor(BigCart).stateName]).toEqual(['cart', 'BigCart']);
    expect(machine.stateFor('cart')).not.toBeInstanceOf(BigCart);
  });

  it('refuses two names for one class', () => {
    class Cart extends State<object> {
      static override stateName = 'basket';
    }
    expect(() => state(stateGroup<object>('g'), { name: 'cart' })(Cart)).toThrow('Cart is named both basket and cart');
  });

  it('refuses two classes with one name', () => {
    const group = stateGroup<object>('twins');
    for (let twin = 0; twin < 2; twin++) state(group)(class Twin extends State<object> {});
    expect(() => machineOf(group)).toThrow('Two classes are named Twin');
  });
});

describe('instances', () => {
  function setUp() {
    const group = stateGroup<object>('pair');
    const made: string[] = [];
    @injectable()
    class Cart extends State<object> {
      constructor() {
        super();
        made.push('Cart');
      }
    }
    @state(group)
    class Review extends State<object> {
      constructor(readonly cart: Cart) {
        super();
        made.push('Review');
        this.linkTo(Cart);
      }
    }
    state(group)(Cart);
    return { group, made, Cart, Review };
  }

  it("makes each state once for each machine, and injects the machine's own instance of a state", () => {
    const { group, made, Cart, Review } = setUp();
    const provider = new ScanningStateProvider(group);
    const machines = [new StateMachine(provider, {}), new StateMachine(provider, {})];
    for (const machine of machines) {
      machine.start(Review);
      machine.transitionTo(Cart);
      machine.back();
      expect(machine.stateFor(Review).cart).toBe(machine.stateFor(Cart));
    }
    expect(made).toEqual(['Cart', 'Review', 'Cart', 'Review']);
    expect(machines[0]!.stateFor(Cart)).not.toBe(machines[1]!.stateFor(Cart));
  });

  it.each(['useClass', 'useFactory'])('lets a replacement by %s go by the class and name that it replaces', (how) => {
    const { group, made, Cart, Review } = setUp();
    class FakeCart extends Cart {}
    const child = container.createChildContainer();
    child.register(Cart, how === 'useClass' ? { useClass: FakeCart } : ({ useFactory: () => new FakeCart() } as any));
    const provider = new ScanningStateProvider(group, { container: child });

    for (let count = 1; count <= 3; count++) {
      const machine = new StateMachine(provider, {});
      machine.start(Review);
      machine.transitionTo('Cart');
      expect(machine.currentState).toBeInstanceOf(FakeCart);
      expect([machine.currentState.stateName, machine.isIn(Cart)]).toEqual(['Cart', true]);
      expect(made.filter((name) => name === 'Cart')).toHaveLength(count);
    }
  });

  it("makes states with create, which gets the machine's container and needs no metadata", () => {
    const group = stateGroup<object>('created');
    class Order {}
    class Cart extends State<object> {
      constructor(readonly order: Order) {
        super();
      }
    }
    class Pay extends Cart {}
    [Cart, Pay].forEach((each) => state(group)(each));
    const machine = machineOf(group, {
      perMachine: [Order],
      create: (stateClass: any, scope: any) => new stateClass(scope.resolve(Order)),
    });
    expect(machine.stateFor(Cart).order).toBeInstanceOf(Order);
    expect(machine.stateFor(Cart).order).toBe(machine.stateFor(Pay).order);
  });

  it('refuses a create that makes a second instance of an injected state', () => {
    const { group, Cart } = setUp();
    const create = (stateClass: any, scope: any) => (stateClass === Cart ? new Cart() : scope.resolve(stateClass));
    expect(() => machineOf(group, { create })).toThrow('Cart was injected before create made another');
  });
});

describe('a wrong argument', () => {
  const group = stateGroup<object>('arguments');
  const bad = (value: unknown) => value as any;

  it.each<[string, () => unknown]>([
    ["A state group's name", () => stateGroup(bad(undefined))],
    ['import cycle', () => state(bad(undefined))],
    ['a group from stateGroup', () => state(bad(class Cart {}))],
    ["@state's options", () => state(group, bad('cart'))],
    ["@state's name", () => state(group, { name: '' })],
    ["@state's container", () => state(group, { container: bad({}) })],
    ['a class that extends State', () => state(group)(bad(class Plain {}))],
    ['a group from stateGroup', () => new ScanningStateProvider(bad('lights'))],
    ['options', () => new ScanningStateProvider(group, bad(null))],
    ['a tsyringe container', () => new ScanningStateProvider(group, { container: bad(null) })],
    ['create must be a function', () => new ScanningStateProvider(group, { create: bad('new') })],
    ['perMachine must be a list', () => new ScanningStateProvider(group, { perMachine: bad(Map) })],
    ['Each entry of perMachine', () => new ScanningStateProvider(group, { perMachine: [bad(undefined)] })],
    ['"order" is listed in perMachine, but', () => machineOf(group, { perMachine: ['order'] })],
  ])('is refused with: %s', (message, act) => {
    expect(act).toThrow(DefinitionError);
    expect(act).toThrow(message);
  });
});
