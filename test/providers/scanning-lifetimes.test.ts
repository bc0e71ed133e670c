import 'reflect-metadata';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  AsyncStateMachine,
  DefinitionError,
  ScanningStateProvider,
  State,
  StateMachine,
  state,
  stateGroup,
} from 'stateyard';
import { container, delay, inject, injectable, Lifecycle, scoped, singleton } from 'tsyringe';
import { providerMarked, servicesOf } from './injecting.js';

let log: string[];
beforeEach(() => {
  log = [];
});
afterEach(() => container.reset());

/** A provider of two states, First and Second, which both inject `tokens`. */
function providerInjecting(tokens: any[], options?: any) {
  const marks = tokens.map((token) => inject(token));
  return providerMarked(marks, marks, options);
}

class Order {
  dispose(): unknown {
    return void log.push('Order');
  }
}

describe('perMachine services', () => {
  @injectable()
  class Invoice {
    constructor(readonly order: Order) {}
    dispose() {
      log.push('Invoice');
    }
  }

  const registrations: [string, any, () => unknown][] = [
    ['a class', Invoice, () => {}],
    ['a text', 'invoice', () => container.register('invoice', Invoice)],
    ['an alias', 'invoice', () => container.register('invoice', { useToken: Invoice })],
    ['a factory', 'invoice', () => container.register('invoice', { useFactory: (c) => new Invoice(c.resolve(Order)) })],
    ['a container-scoped class', Invoice, () => scoped(Lifecycle.ContainerScoped)(Invoice)],
  ];

  it.each(registrations)("under %s are shared by one machine's states and services", (_, token, register) => {
    register();
    const provider = providerInjecting([token, Order], { perMachine: [token, Order] });
    const invoices = [1, 2, 3].map(() => {
      const machine = new StateMachine(provider, {});
      const [invoice, order] = servicesOf(machine);
      expect(servicesOf(machine, 'Second')[0]).toBe(invoice);
      expect(invoice.order).toBe(order);
      return invoice;
    });
    expect(new Set(invoices.map(({ order }) => order)).size).toBe(3);
  });

  it.each(registrations)('under %s are disposed once, before what they injected', (_, token, register) => {
    register();
    const machine = new StateMachine(providerInjecting([token], { perMachine: [Order, Invoice, token] }), {});
    machine.dispose();
    machine.dispose();
    expect(log).toEqual(['Invoice', 'Order']);
  });

  it('can be replaced in a container', () => {
    class FakeOrder extends Order {}
    container.register(Order, FakeOrder);
    const machine = new StateMachine(providerInjecting([Order], { perMachine: [Order] }), {});
    expect(servicesOf(machine)[0]).toBeInstanceOf(FakeOrder);
    expect(servicesOf(machine)[0]).toBe(servicesOf(machine, 'Second')[0]);
  });

  it("are the machine's own behind a delay too", () => {
    const machine = new StateMachine(providerInjecting([delay(() => Order), Order], { perMachine: [Order] }), {});
    const [delayed, order] = servicesOf(machine);
    delayed.total = 3;
    expect(order.total).toBe(3);
  });

  it('are all disposed although some throw', () => {
    const failing = (message: string) =>
      class {
        dispose() {
          throw new Error(message);
        }
      };
    const perMachine = [Order, failing('one'), failing('two')];
    const machine = new StateMachine(providerInjecting(perMachine, { perMachine }), {});
    expect(() => machine.dispose()).toThrow('two; one');
    expect(log).toEqual(['Order']);
  });

  it('are awaited in turn by the async machine, even past a rejection', async () => {
    class Slow {
      async dispose() {
        await new Promise((resolve) => setTimeout(resolve));
        log.push('Slow');
        throw new Error('not flushed');
      }
    }
    const machine = new AsyncStateMachine(providerInjecting([Order, Slow], { perMachine: [Order, Slow] }), {});
    await expect(machine.dispose()).rejects.toThrow('not flushed');
    expect(log).toEqual(['Slow', 'Order']);
  });

  it('are disposed when the machine cannot be constructed', () => {
    expect(() => new StateMachine(providerInjecting([Order, 'missing'], { perMachine: [Order] }), {})).toThrow(
      /First.*"missing"/s,
    );
    expect(log).toEqual(['Order']);
  });
});

describe('disposing a machine', () => {
  it("disposes its states, then its services, and leaves the application's alone", () => {
    const group = stateGroup<object>('disposed');
    @singleton()
    class Database {
      dispose() {
        log.push('Database');
      }
    }
    @state(group)
    class Cart extends State<object> {
      constructor(
        readonly database: Database,
        readonly order: Order,
      ) {
        super();
      }
      override onDispose() {
        log.push('Cart');
      }
    }
    const machine = new StateMachine(new ScanningStateProvider(group, { perMachine: [Order] }), {});
    const { database } = machine.stateFor(Cart);
    machine.dispose();
    expect(log).toEqual(['Cart', 'Order']);
    expect(container.resolve(Database)).toBe(database);
  });
});

describe('a dropped machine', () => {
  it('leaves nothing reachable, disposed or not', async () => {
    setFlagsFromString('--expose-gc');
    const collectGarbage = runInNewContext('gc');
    @singleton()
    class Database {
      dispose() {}
    }
    container.register('order', Order);
    const provider = providerInjecting([Database, 'order', Order], { perMachine: ['order'] });

    const references = [false, true, false].flatMap((disposed) => {
      const machine = new StateMachine(provider, {});
      machine.start('First');
      const parts = [machine, machine.currentState, ...servicesOf(machine).slice(1)];
      if (disposed) machine.dispose();
      return parts.map((part) => new WeakRef(part));
    });
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbage();
    expect(references.filter((reference) => reference.deref())).toHaveLength(0);
    expect(provider.stateClasses).toHaveLength(2);
  });
});

describe('a singleton state', () => {
  it('is refused by the first machine if it injects something', () => {
    const group = stateGroup<object>('single');
    @singleton()
    @state(group)
    class Cart extends State<object> {
      constructor(readonly order: Order) {
        super();
      }
    }
    const construct = () => new StateMachine(new ScanningStateProvider(group), {});
    expect(construct).toThrow(`${Cart.name} is a state, but the container has one instance of it for all machines`);
  });

  it.each(['the same', 'another'])(
    'is else refused when a second machine is constructed, over %s provider',
    (which) => {
      const group = stateGroup<object>('single');
      @state(group)
      @singleton()
      class Cart extends State<object> {}
      const provider = new ScanningStateProvider(group);
      const first = new StateMachine(provider, {});

      const construct = () => new StateMachine(which === 'another' ? new ScanningStateProvider(group) : provider, {});
      expect(construct).toThrow(DefinitionError);
      expect(construct).toThrow(/Cart is a state.*Remove @singleton\(\)/);
      first.start(Cart);
      expect(first.isIn(Cart)).toBe(true);
    },
  );

  it('is told from a container-scoped one, which is made only once for each machine', () => {
    const group = stateGroup<object>('scoped');
    @state(group)
    @scoped(Lifecycle.ContainerScoped)
    class Cart extends State<object> {
      constructor(readonly order: Order) {
        super();
        log.push('made');
      }
    }
    const provider = new ScanningStateProvider(group);
    for (let count = 0; count < 3; count++) new StateMachine(provider, {}).start(Cart);
    expect(log).toHaveLength(3);
  });
});

describe('a singleton service', () => {
  @injectable()
  class Receipt {
    constructor(readonly order: Order) {
      log.push('Receipt');
    }
  }
  @injectable()
  class Mailer {
    constructor(readonly receipt: Receipt) {}
  }
  const machineInjecting = (token: any) => new StateMachine(providerInjecting([token], { perMachine: [Order] }), {});

  it.each<[string, any, () => unknown, string]>([
    ['directly', Receipt, () => container.registerSingleton(Receipt), 'Receipt'],
    ['through another service', Mailer, () => container.registerSingleton(Mailer), 'Mailer'],
    ['under a text', 'mailer', () => container.registerSingleton('mailer', Mailer), '"mailer"'],
    ['beneath an ordinary service', Mailer, () => container.registerSingleton(Receipt), 'Receipt'],
    ['beneath a singleton', Mailer, () => container.registerSingleton(Receipt).registerSingleton(Mailer), '\\w+'],
    ['and was made earlier', Mailer, () => container.registerSingleton(Mailer).resolve(Mailer), 'Mailer'],
  ])('is refused, each time, if it injects a per-machine one %s', (_, token, register, name) => {
    register();
    for (let attempt = 0; attempt < 2; attempt++) {
      expect(() => machineInjecting(token)).toThrow(new RegExp(`${name} injects Order.*list it in perMachine`));
    }
  });

  it('is told from an ordinary registration, without making that again', () => {
    container.register(Receipt, Receipt).register('mailer', Mailer);
    machineInjecting('mailer');
    expect(log).toEqual(['Receipt', 'Receipt']);
  });

  it('is accepted if a replacement cuts it off from the per-machine one', () => {
    container.registerSingleton(Mailer).register(Receipt, { useValue: { order: new Order() } });
    expect(servicesOf(machineInjecting(Mailer))[0]).toBe(container.resolve(Mailer));
  });

  it('that is listed in perMachine is refused by the second machine, which does not dispose it', () => {
    container.registerSingleton(Order);
    const provider = providerInjecting([Order], { perMachine: [Order] });
    new StateMachine(provider, {});
    expect(() => new StateMachine(provider, {})).toThrow(/Order is listed in perMachine, but.*Remove @singleton/);
    expect(log).toEqual([]);
  });
});
