import {
  DefinitionError,
  ManualStateProvider,
  StateMachine,
  StateMachineError,
  trigger,
  UnknownStateError,
} from 'stateyard';
import { bare, classesOf, describeMachines, type Graph, OpenState, syncRig } from '../support/machines.js';
import { failureOf } from '../support/promises.js';

const Go = trigger('go');
class Stranger extends OpenState {}

describeMachines('a wrong graph', (rig) => {
  it.each<[string, Graph, RegExp]>([
    ['no states', {}, /no states.*List them/],
    ['an unlisted target', { A: (a) => a.linkTo(Stranger) }, /A links to Stranger.*List it/],
    ['an unlisted parent', { A: (a) => a.substateOf(Stranger) }, /A is a substate of Stranger.*List it/],
    ['an undefined target', { A: (a) => a.linkTo(undefined!) }, /A links to undefined.*import cycle/],
    ['an undefined parent', { A: (a) => a.substateOf(undefined!) }, /substate of undefined.*import cycle/],
    ['a name for a target', { A: (a) => a.linkTo('A' as any) }, /A links to "A". Give a state's class/],
    ['a parent cycle', { A: (a, { B }) => a.substateOf(B), B: (b, { A }) => b.substateOf(A) }, /A → B → A.*Remove/],
    ['a start in no child', { A: (a, { B }) => a.startIn(B), B: bare }, /A starts in B.*substateOf\(A\)/],
    ['a final state with links', { A: (a, { A }) => [a.markFinal(), a.linkTo(A)] }, /A is marked final/],
    ['two parents', { A: (a, { B }) => [a.substateOf(B), a.substateOf(B)], B: bare }, /A calls substateOf twice/],
    ['two ways to take a link', { A: (a, { A }) => a.linkTo(A).on(Go).auto() }, /Declare a link for each/],
  ])('with %s fails at construction, with the mend', async (_, graph, message) => {
    const error = await failureOf(() => rig(graph));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error).toBeInstanceOf(StateMachineError);
    expect(error.message).toMatch(message);
  });

  it("lists every fault, anyState's too", () => {
    const graph: Graph = { A: (a) => [a.linkTo(Stranger), a.linkTo(undefined!)], B: (b, { B }) => b.substateOf(B) };
    expect(() => rig(graph, { anyState: (any) => any.from([Stranger]).linkTo(Stranger) })).toThrow(/has 5 faults/);
  });

  it('cannot be added to once a machine has the state', () => {
    let link: any;
    const { machine, classes } = rig({ A: (a, { A }) => (link = a.linkTo(A)) });
    expect(() => (machine.stateFor('A') as OpenState).linkTo(classes.A)).toThrow(/A called linkTo after a machine/);
    expect(() => link.oneWay()).toThrow(DefinitionError);
  });
});

describeMachines('names', (rig) => {
  it('that no state has give the nearest one, and the machine goes on working', async () => {
    const { machine, where } = rig({ Cart: (cart, { Payment }) => cart.linkTo(Payment), Payment: bare });
    await machine.start('Cart');
    for (const use of ['transitionTo', 'resetTo', 'canTransitionTo', 'whyNot', 'isIn', 'activeTargetsOf'] as const) {
      const error = await failureOf(() => machine[use]('Paymnet'));
      expect(error).toBeInstanceOf(UnknownStateError);
      expect(error.message).toMatch('Did you mean Payment?');
    }
    await machine.transitionTo(' PAYMENT\n');
    expect(where()).toBe('Payment');
  });

  it('must be exact where two differ only in letter case', () => {
    const { machine } = rig({ Open: bare, OPEN: bare });
    expect(machine.stateFor('OPEN').stateName).toBe('OPEN');
    expect(() => machine.stateFor('open')).toThrow(/could be the state Open or OPEN/);
  });

  it('are not identity: a namesake or a subclass is another state', async () => {
    const { machine, classes } = rig({ A: (a, { A }) => a.linkTo(A) });
    await machine.start('A');
    class Special extends classes.A {}
    expect(await failureOf(() => machine.transitionTo(classesOf({ A: bare }).A))).toBeInstanceOf(UnknownStateError);
    expect(() => machine.isIn(Special as any)).toThrow("Special is not one of this machine's states");
  });
});

describe('a wrong argument from plain JavaScript', () => {
  const wrong = 'wrong' as never;

  it.each<[string, Graph[string]]>([
    ['guard of the link from A to A', (a, { A }) => a.linkTo(A, wrong)],
    ['description of the link', (a, { A }) => a.linkTo(A, () => true, 5 as never)],
    ['action of the link', (a, { A }) => a.linkTo(A).do(wrong)],
    ['atMostEvery of the link', (a, { A }) => a.linkTo(A).atMostEvery(-1)],
    ['notifying reach of the link', (a, { A }) => a.linkTo(A).notifying({ reach: wrong })],
    ['trigger of the link', (a, { A }) => a.linkTo(A).on(wrong)],
    ['trigger of the link', (a, { A }) => a.linkTo(A).onAll()],
    ['filter of the link', (a, { A }) => a.linkTo(A).on(Go, wrong)],
    ['onError options of the link', (a, { A }) => a.linkTo(A).onError(wrong)],
    ['delay of the link', (a, { A }) => a.linkTo(A).after(-1)],
    ['delay of the link', (a, { A }) => a.linkTo(A).after(NaN)],
    ['deadline of the link', (a, { A }) => a.linkTo(A).at(new Date() as never)],
    ["A's reaction", (a) => a.reactTo(Go, wrong)],
    ["trigger of A's ignoreTrigger", (a) => a.ignoreTrigger(wrong)],
  ])('for the %s is named', async (what, A) => {
    const error = await failureOf(() => syncRig({ A }));
    expect([error.name, error.code]).toEqual(['DefinitionError', 'INVALID_ARGUMENT']);
    expect(error.message).toMatch(new RegExp(`${what}.* must be .*, but is`));
  });

  it.each(['observers', 'anyState', 'onUnhandled', 'stateField', 'historyLimit', 'clock', 'version', 'migrations'])(
    "for the configuration's %s is named",
    (name) => {
      const provider = new ManualStateProvider([Stranger]);
      expect(() => new StateMachine(provider, {}, { [name]: -1 })).toThrow(`The configuration's ${name} must be`);
    },
  );

  it.each<[string, (machine: StateMachine<any>) => unknown]>([
    ["A machine's provider", () => new StateMachine(null as never, {})],
    ["A machine's configuration", () => new StateMachine(new ManualStateProvider([Stranger]), {}, null as never)],
    ["A trigger's name", () => trigger('')],
    ["A trigger's name", (machine) => machine.triggerFor(null as never)],
    ['A state', (machine) => machine.transitionTo(undefined as never)],
    ['A state', (machine) => machine.resetTo(null as never)],
    ['A listener', (machine) => machine.subscribe(wrong)],
    ['An observer', (machine) => machine.observe(bare as never)],
    ["canFire's argument", (machine) => machine.canFire(wrong)],
  ])('is named: %s', async (what, use) => {
    const { machine, where } = syncRig({ A: bare });
    machine.start('A');
    const error = await failureOf(() => use(machine));
    expect([error.code, error.message, where()]).toEqual([
      'INVALID_ARGUMENT',
      expect.stringMatching(`^${what} must`),
      'A',
    ]);
  });
});
