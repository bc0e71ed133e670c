// Uses each member that the first release promises, so none can go or narrow unnoticed. It is compiled, never run.
import {
  AsyncStateMachine,
  type Awaitable,
  type Clock,
  DefinitionError,
  FollowUpError,
  type Guard,
  InvalidTransitionError,
  type Issue,
  IssuesError,
  type Link,
  type LinkSource,
  type MachineConfiguration,
  type MachineObserver,
  type MachineQueries,
  type MachineView,
  ManualStateProvider,
  type Migration,
  type Navigation,
  type Next,
  NotificationError,
  type PayloadFilter,
  ScanningStateProvider,
  type Snapshot,
  SnapshotError,
  State,
  state,
  type StateChange,
  type StateClass,
  type StateContext,
  type StateGroup,
  stateGroup,
  StateMachine,
  StateMachineError,
  type StateProvider,
  type StateRef,
  type StateScope,
  Step,
  type Trigger,
  trigger,
  UnknownStateError,
  type ViewSource,
  Wizard,
  type WizardView,
} from 'stateyard';
import {
  assertValid,
  type DiagramOptions,
  explore,
  type GraphOptions,
  type Problem,
  toD2,
  toDot,
  toMermaid,
  validate,
} from 'stateyard/graph';
import {
  ConflictError,
  deserialize,
  MemoryStore,
  persist,
  serialize,
  type SnapshotStore,
  WebStorageStore,
} from 'stateyard/store';
import { container, type DependencyContainer } from 'tsyringe';

/** Each value must be assignable to `T`. */
declare function are<T>(...values: T[]): void;

interface Order {
  status: string | null;
  total: number;
  due: Date;
}
declare const order: Order;

// States and links

const Pay: Trigger<number> = trigger<number>('pay');
const Cancel: Trigger = trigger('cancel');
const isFree: Guard<Order> = (switches) => switches.total === 0;
const covers: PayloadFilter<Order, number> = (amount, switches) => amount >= switches.total;

function useContext(context: StateContext<Order>): void {
  are<Order>(context.switches);
  are<unknown>(context.payload);
  are<AbortSignal>(context.signal);
  are<void>(context.transitionTo(Paid), context.fire(Cancel), context.fire(Pay, 1));
  are<void>(context.fireFirst(Cancel), context.fireFirst(Pay, 1));
}

function useChange(change: StateChange<Order>): void {
  useContext(change);
  are<State<Order> | undefined>(change.from);
  are<State<Order>>(change.to);
  are<string>(change.cause, change.to.stateName, Pay.name);
  are<Trigger<any> | undefined>(change.trigger);
  are<unknown>(change.error);
  if (change.firedBy(Pay)) are<number>(change.payload);
}

abstract class Page extends State<Order> {
  render(): string {
    return this.stateName;
  }
}

const Orders: StateGroup<Order, Page> = stateGroup<Order, Page>('orders');

@state(Orders, { name: Orders.name, container })
class Paid extends Page {
  constructor(readonly receipt?: string) {
    super();
    this.markFinal();
    this.markFinal({ exit: true });
  }
}

@state(Orders)
class Open extends Page {
  static override stateName = 'open';

  constructor() {
    super();
    this.substateOf(Paid);
    this.startIn(Paid);
    this.startIn(Paid, { resume: true });
    this.reactTo(Pay, (context) => are<number>(context.payload), covers);
    this.reactTo(Cancel, async () => 1);
    this.ignoreTrigger(Pay, covers);
    this.ignoreTrigger(Cancel);

    const link: Link<Order> = this.linkTo(Paid, isFree, 'something is owed');
    are<Link<Order>>(link.when(isFree).when(isFree, 'why').do(useChange).atMostEvery(1).oneWay());
    for (const reach of ['changed', 'shared-parent', 'all', 'none'] as const) link.notifying({ reach });
    for (const order of ['child-first', 'parent-first'] as const) link.notifying({ leave: order, enter: order });
    are<Link<Order, number>>(link.on(Pay), link.on(Pay, covers));
    are<Link<Order>>(link.onAll(Pay, Cancel), link.auto(), link.onError());
    are<Link<Order>>(link.onError({ filter: (error) => error instanceof Error, rethrow: true }));
    are<Link<Order>>(
      link.after(1),
      link.after((switches) => switches.total),
    );
    are<Link<Order>>(
      link.at((switches) => switches.due),
      link.at((switches) => switches.total),
    );
  }

  override onEnter(change: StateChange<Order>): void {
    useChange(change);
  }
  override onLeave = useChange;
  override onActivate = useContext;
  override onDeactivate = useContext;
  override onTick = useContext;
  override onRun(context: StateContext<Order>): Awaitable<Next<Order>> {
    if (context.switches.total) return context.payload ? Paid : Promise.resolve(Cancel);
  }
  override onSave(): unknown {
    return 1;
  }
  override onLoad(data: unknown): void {
    are<unknown>(data);
  }
  override async onDispose(): Promise<void> {}
}

// Providers

class OwnProvider implements StateProvider<Order, Page> {
  readonly stateClasses: readonly StateClass<Order, Page>[] = [Open, Paid];
  createScope(): StateScope<Order, Page> {
    return { create: (stateClass: StateClass<Order>) => new stateClass() as Page, dispose: async () => {} };
  }
}

const provider = new ManualStateProvider<Order, Page>(new Set([Open, new Paid()]), (stateClass) => new stateClass());
const scanning = new ScanningStateProvider(Orders, {
  container,
  perMachine: [Date, 'token', Symbol()],
  create: (stateClass, scope: DependencyContainer) => scope.resolve(stateClass),
});
are<StateProvider<Order, Page>>(provider, scanning, new ScanningStateProvider(Orders), new OwnProvider());
are<readonly StateClass<Order, Page>[]>(provider.stateClasses, scanning.stateClasses);
are<Page>(provider.createScope().create(Open), scanning.createScope().create(Open));
provider.createScope().dispose?.();

// Machines

class Audit implements MachineObserver<Order> {
  onLeave = useChange;
  onTransition = useChange;
  onEnter = useChange;
  onReset = useChange;
  onFinal = useChange;
  onError(error: unknown): void {
    are<unknown>(error);
  }
}

class StoppedClock implements Clock {
  now = () => 0;
  schedule(callback: () => void, milliseconds: number): () => void {
    return () => milliseconds || callback();
  }
}

const migration: Migration = (old) => {
  are<number>(old.format, old.version, old.switches.total);
  are<string>(old.state);
  return { switches: old.switches, data: { ...old.data }, rename: { Closed: 'Paid' } };
};

const configuration: MachineConfiguration<Order> = {
  observers: [new Audit(), {}],
  anyState: (any) => {
    are<LinkSource<Order>>(
      any,
      any.from([Open]),
      any.from((each) => each instanceof Open),
    );
    are<Link<Order>>(any.linkTo(Paid), any.linkTo(Paid, isFree, 'why'));
  },
  onUnhandled: (unhandled, context) => context.fire(unhandled, 1),
  stateField: 'status',
  historyLimit: 1,
  clock: new StoppedClock(),
  version: 2,
  migrations: { 1: migration, 2: () => ({}) },
};
configuration.stateField = { get: (switches) => switches.status, set: (switches, name) => (switches.status = name) };

const references: StateRef<Order>[] = [Open, new Paid(), 'open'];

function useView(view: MachineView<Order, Page>): void {
  are<Page | undefined>(view.state);
  are<Readonly<Order>>(view.switches);
  are<readonly { state: Page; active: boolean; reasons: readonly string[] }[]>(view.targets);
  are<boolean>(view.canGoBack, view.canGoForward, view.busy);
}

function useQueries(queries: MachineQueries<Order, Page>, reference: StateRef<Order>): Snapshot {
  are<ViewSource<MachineView<Order, Page>>>(queries);
  useView(queries.view);
  are<() => void>(queries.subscribe(useView), queries.observe(new Audit()));
  are<Order>(queries.switches);
  are<boolean>(queries.isStarted, queries.isFinal, queries.canGoBack, queries.canGoForward);
  are<boolean>(queries.isIn(...references), queries.canTransitionTo(reference));
  are<boolean>(queries.canFire(Cancel), queries.canFire(Pay), queries.canFire(Pay, 1));
  are<Page>(queries.currentState, queries.stateFor('open'));
  are<Paid>(queries.stateFor(Paid));
  are<readonly Page[]>(queries.hierarchy, queries.history, queries.activeTargetsOf(reference));
  are<readonly Page[]>(queries.allTargetStates, queries.activeTargetStates, queries.inactiveTargetStates);
  are<Trigger<any>>(...queries.permittedTriggers, queries.triggerFor('pay'));
  are<readonly string[]>(queries.whyNot(reference), queries.whyNot(Pay));
  return queries.snapshot();
}

const machine: StateMachine<Order, Page> = new StateMachine(provider, order, configuration);
const slow: AsyncStateMachine<Order, Page> = new AsyncStateMachine(scanning, order, configuration);
const snapshot = useQueries(machine, Open);
useQueries(slow, Open);

for (const target of references) {
  are<void>(machine.start(target), machine.resetTo(target), machine.transitionTo(target));
  are<Promise<void>>(slow.start(target), slow.resetTo(target), slow.transitionTo(target));
  are<boolean>(machine.tryTransitionTo(target), await slow.tryTransitionTo(target), slow.busy);
}
for (const command of ['back', 'forward', 'setSwitches', 'tick', 'activate', 'deactivate', 'dispose'] as const) {
  are<void>(machine[command]());
  are<Promise<void>>(slow[command]());
}
are<void>(machine.fire(Cancel), machine.fire(Pay, 1), machine.setSwitches({ total: 1 }), machine.tick(1));
are<Promise<void>>(slow.fire(Cancel), slow.fire(Pay, 1), slow.setSwitches({ total: 1 }), slow.tick(1));
are<void>(machine.restore(snapshot), await slow.restore(snapshot), slow.abort(), slow.abort('reason'));

// Wizards

const issue: Issue = { message: 'Too much.', field: 'total', path: ['total', 0, Symbol()] };

class Total extends Step<Order> {
  override readonly title = 'Total';
  override readonly schema = { '~standard': {} };
  constructor() {
    super();
    this.asks('total', 'due');
  }
  override onValidate(context: StateContext<Order>): Awaitable<readonly Issue[] | void> {
    if (context.switches.total) return [issue, { message: 'No.' }];
  }
}

function useWizardView(view: WizardView<Order, Total>): void {
  are<'idle' | 'active' | 'complete' | 'exited'>(view.status);
  are<Total | undefined>(view.step);
  for (const entry of view.steps) {
    are<{ step: Total; name: string; title: string; status: 'done' | 'current' | 'upcoming'; canGoTo: boolean }>(entry);
  }
  are<boolean>(view.routeKnown, view.canNext, view.canPrevious, view.busy);
  are<number>(view.position);
  are<Readonly<Partial<Order>>>(view.answers);
  are<readonly Issue[]>(view.issues);
  are<unknown>(view.error);
}

const steps = new ManualStateProvider<Order, Total>([Total]);
const wizard: Wizard<Order, Total> = new Wizard(steps, order, { ...configuration, first: Total });
are<ViewSource<WizardView<Order, Total>>>(wizard);
are<MachineQueries<Order, Total>>(wizard.machine);
useWizardView(wizard.view);
are<() => void>(wizard.subscribe(useWizardView));
are<void>(wizard.setAnswers({ total: 1 }), wizard.abort(), wizard.abort('reason'));
are<Promise<void>>(wizard.start(), wizard.restart(), wizard.restore(wizard.snapshot()), wizard.dispose());
are<Promise<readonly Issue[]>>(wizard.validate(), wizard.validate('total', 'due'));
are<Promise<Navigation>>(wizard.previous(), wizard.goTo(Total), wizard.goTo('Total', { prefilled: true }));
are<Promise<Navigation>>(wizard.edit(new Total()), wizard.fire(Cancel), wizard.fire(Pay, 1));
const navigation = await wizard.next();
if (!navigation.ok) are<string>(navigation.reason);
are<Navigation>({ ok: true }, { ok: false, reason: 'invalid' }, { ok: false, reason: 'a later reason' });

// Errors

for (const Kind of [
  StateMachineError,
  DefinitionError,
  UnknownStateError,
  FollowUpError,
  SnapshotError,
  ConflictError,
]) {
  are<StateMachineError>(new Kind(), new Kind('message'), new Kind('message', { cause: 1 }));
}
are<Error>(new StateMachineError('message'), new UnknownStateError('message', { cause: 1 }));
are<string>(new ConflictError('message').code);
are<readonly string[]>(new InvalidTransitionError('message', { cause: 1 }).reasons);
are<readonly unknown[]>(new NotificationError('message', { cause: 1 }).errors);
are<readonly Issue[]>(new IssuesError([issue]).issues);
are<StateMachineError>(new InvalidTransitionError(), new NotificationError(), new IssuesError([]));

// Graphs

const intent: GraphOptions<Order> = { start: Open, ends: references, ignore: references };
const problems: Problem[] = validate(machine, intent);
for (const problem of problems) are<string>(problem.code, problem.state, problem.message);
are<void>(assertValid(wizard.machine, { start: 'Total' }));

const found = explore(slow, { ...intent, values: { total: [0, 1] } });
are<{ state: string; switches: Partial<Order>; path: string[] }[]>(found.stuck);
are<{ from: string; to: string }[]>(found.neverActive);
are<{ switches: Partial<Order>; path: string[] }[]>(found.routes);

const picture: DiagramOptions<Order> = { start: Open, live: true };
for (const draw of [toMermaid, toDot, toD2]) are<string>(draw(machine), draw(slow, picture));

// Stores

class OwnStore implements SnapshotStore {
  async load(id: string) {
    return id ? { snapshot: deserialize(serialize(snapshot)), revision: 1 } : undefined;
  }
  async save(id: string, saved: Snapshot, revision: number | undefined) {
    if (revision !== saved.version) throw new ConflictError(id);
    return 2;
  }
  async delete() {}
}

const storage = { getItem: (key: string) => key || null, setItem() {}, removeItem() {} };
for (const store of [new MemoryStore(), new WebStorageStore(storage), new OwnStore() as SnapshotStore]) {
  are<{ snapshot: Snapshot; revision: number } | undefined>(await store.load('id'));
  are<number>(await store.save('id', snapshot, undefined), await store.save('id', snapshot, 1));
  are<Promise<void>>(store.delete('id'));
  await persist(machine, store, 'id');
  await persist(slow, store, 'id', {});
  const saving = await persist(wizard, store, 'id', {
    onError: (error) => are<unknown>(error),
    trustClassNames: true,
    omit: ['total'],
    bestEffort: true,
  });
  are<{ restored: boolean; flush(): Promise<void>; stop(): void }>(saving);
}
