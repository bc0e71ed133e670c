/**
 * @jest-environment jsdom
 * @jest-environment-options {"customExportConditions": ["node"]}
 */
import { AsyncStateMachine, ManualStateProvider, State, StateMachine, trigger } from 'stateyard';
import { deserialize, MemoryStore, persist, serialize } from 'stateyard/store';
import { computed, createApp, isReactive, reactive, readonly, ref } from 'vue';
import { compileScript, parse } from 'vue/compiler-sfc';
import { type Answers, expectWorkingForm, importCompiled, Name, Review, signUp } from './sign-up.js';

interface Switches {
  power: { on: boolean };
  seen: Map<string, Date>;
  tags: Set<string>;
}

const flip = trigger('flip');

class Off extends State<Switches> {
  static override stateName = 'off';
  constructor() {
    super();
    this.linkTo(On, ({ power }) => power.on).do(({ switches }) => switches.tags.add('used'));
  }
}

class On extends State<Switches> {
  static override stateName = 'on';
  constructor() {
    super();
    this.linkTo(Off).on(flip);
  }
}

const lamp = new ManualStateProvider<Switches>([Off, On]);
const switches = (): Switches => ({ power: { on: true }, seen: new Map([['a', new Date(0)]]), tags: new Set() });

it('draws a wizard through subscribe, and lets go of it', async () => {
  const SignUp = await importCompiled(
    'SignUp.vue',
    (source) => compileScript(parse(source).descriptor, { id: 'sign-up', inlineTemplate: true }).content,
  );
  await expectWorkingForm((wizard, host) => {
    const app = createApp(SignUp, { wizard });
    app.mount(host);
    return () => app.unmount();
  });
});

describe.each<[string, <T extends object>(value: T) => T]>([
  ['reactive', (value) => reactive(value) as typeof value],
  ['ref', (value) => ref(value).value],
  ['a member of reactive', (value) => reactive({ value }).value as typeof value],
  ['readonly', (value) => readonly(value) as typeof value],
])('inside %s', (_, wrap) => {
  it.each([StateMachine, AsyncStateMachine])('a machine works (%#)', async (Machine) => {
    const machine = wrap(new Machine(lamp, switches()));
    await machine.start(Off);
    await machine.transitionTo(machine.activeTargetStates[0]!);
    expect(machine.currentState).toBe(machine.stateFor(On));
    expect(machine.snapshot().state).toBe('on');
  });

  it('a wizard works', async () => {
    const wizard = wrap(signUp());
    await wizard.start();
    wizard.setAnswers({ name: 'Ada' });
    expect(await wizard.next()).toEqual({ ok: true });
    expect(wrap(wizard.view).step).toBe(wizard.machine.stateFor(Review));
  });

  it('a state and a trigger still name themselves', () => {
    const machine = new StateMachine(lamp, switches());
    machine.start(Off);
    machine.transitionTo(wrap(machine.stateFor(On)));
    machine.fire(wrap(flip));
    expect(machine.isIn(wrap(machine.stateFor(Off)))).toBe(true);
  });
});

describe('reactive switches', () => {
  it('are read by guards, and written so that Vue notices', () => {
    const own = reactive(switches());
    const tags = computed(() => [...own.tags]);
    const machine = new StateMachine(lamp, own);
    machine.start(Off);
    own.power.on = false;
    expect([machine.canTransitionTo(On), tags.value]).toEqual([false, []]);
    machine.setSwitches({ power: { on: true } });
    machine.transitionTo(On);
    expect(tags.value).toEqual(['used']);
  });

  it('give a plain snapshot, and take one so that Vue notices', () => {
    const own = reactive(switches());
    const on = computed(() => own.power.on);
    const machine = new StateMachine(lamp, own);
    machine.start(Off);
    const snapshot = machine.snapshot();
    own.power.on = false;
    expect(on.value).toBe(false);
    expect([snapshot.switches, ...Object.values(snapshot.switches)].some(isReactive)).toBe(false);
    expect(deserialize(serialize(snapshot)).switches).toEqual(switches());
    machine.restore(ref(snapshot).value);
    expect(on.value).toBe(true);
  });
});

describe('reactive answers', () => {
  const rex = () => [{ name: 'Rex', born: new Date(0) }];

  it('are copied when they are the initial ones', async () => {
    const initial = reactive<Answers>({ name: 'Ada', pets: rex() });
    const wizard = signUp(initial);
    await wizard.start();
    initial.pets[0]!.name = 'Max';
    await wizard.restart();
    expect(wizard.view.answers).toEqual({ name: 'Ada', pets: rex() });
  });

  it('can be set, stored and resumed', async () => {
    const store = new MemoryStore();
    const [first, second] = [signUp(), signUp()];
    const saving = await persist(first, store, 'id');
    await first.start();
    first.setAnswers(reactive({ name: 'Ada', pets: rex() }));
    await first.next();
    await saving.flush();
    await persist(second, store, 'id');
    expect([second.view.position, second.view.answers]).toEqual([2, { name: 'Ada', pets: rex() }]);
  });

  it('spoil their step when they change inside', async () => {
    const form = reactive({ name: 'Ada', pets: rex() });
    const wizard = signUp();
    await wizard.start();
    wizard.setAnswers(form);
    await wizard.next();
    form.pets[0]!.name = 'Max';
    wizard.setAnswers(form);
    expect(await wizard.next()).toEqual({ ok: false, reason: 'redirected' });
    expect(wizard.view.step).toBeInstanceOf(Name);
  });
});
