import { TextEncoder } from 'node:util';
import { jest } from '@jest/globals';
import * as React from 'react';
import * as ReactDom from 'react-dom';
import { createRoot, hydrateRoot, type Root } from 'react-dom/client';
import { ManualStateProvider, type MachineObserver, State, StateMachine, type Wizard } from 'stateyard';
import { syncUrl } from 'stateyard/browser';
import { useMachine, useObserver, useView, useWizard } from 'stateyard/react';
import { MemoryStore, persist } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { type Answers, lamps, signUp, type Switches } from './lamp.js';

const { act, Component, StrictMode, Suspense, useEffect } = React;
Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true, TextEncoder });
const { renderToString } = await import('react-dom/server.node');

function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

class Boundary extends Component<{ children: React.ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};
  static getDerivedStateFromError = (error: Error) => ({ error });
  override render() {
    return this.state.error ? `caught: ${this.state.error.message}` : this.props.children;
  }
}

const NEVER = new Promise(() => {});
function Stalls({ now }: { now: boolean }) {
  if (now) throw NEVER;
  return null;
}

/** The hooks' tests, for whichever React the importing file has put in place. */
export function describeHooks(major: number): void {
  let host: HTMLElement;
  let root: Root;
  let complaints: jest.SpiedFunction<typeof console.error>;
  const run = (work: () => unknown) => act(async () => void (await work()));
  const show = (node: React.ReactNode) => run(() => root.render(<StrictMode>{node}</StrictMode>));
  const silence = (event: Event) => event.preventDefault();

  /** For React, which reports even what a boundary catches. */
  async function showFailing(node: React.ReactNode) {
    window.addEventListener('error', silence);
    await show(<Boundary>{node}</Boundary>);
    window.removeEventListener('error', silence);
    complaints.mockClear();
  }

  /** The messages of what `work` leaves to be thrown uncaught. */
  async function uncaughtDuring(work: () => Promise<unknown>) {
    const messages: string[] = [];
    const hear = (event: ErrorEvent) => {
      event.preventDefault();
      messages.push(event.error.message);
    };
    window.addEventListener('error', hear);
    await work();
    await new Promise((resolve) => setTimeout(resolve, 5));
    window.removeEventListener('error', hear);
    return messages;
  }

  beforeEach(() => {
    history.replaceState(null, '', '/');
    root = createRoot((host = document.createElement('div')));
    complaints = jest.spyOn(console, 'error').mockImplementation(() => {});
  });
  afterEach(async () => {
    await run(() => root.unmount());
    const { calls } = complaints.mock;
    complaints.mockRestore();
    expect(calls).toEqual([]);
  });

  it(`runs on React ${major}`, () => {
    expect([React.version, ReactDom.version].map((version) => parseInt(version))).toEqual([major, major]);
    expect('Activity' in React).toBe(major > 18);
  });

  function ownedLamp() {
    const lamp = lamps();
    function Lamp() {
      const machine = useMachine(lamp.create, (made) => made.start(lamp.Off));
      const name = useView(machine, (view) => view.state?.stateName);
      return <button onClick={() => machine?.transitionTo(lamp.On)}>{name ?? 'waiting'}</button>;
    }
    return { ...lamp, Lamp, click: () => run(() => host.querySelector('button')!.click()) };
  }

  describe('useMachine', () => {
    it('makes, starts and disposes one machine under StrictMode', async () => {
      const { Lamp, log, click } = ownedLamp();
      await show(<Lamp />);
      await show(<Lamp />);
      await click();
      expect([host.textContent, log]).toEqual(['on', ['create', 'start']]);
      await show(null);
      expect(log).toEqual(['create', 'start', 'dispose']);
    });

    it('shows a machine with a sync set-up without waiting', () => {
      const { Lamp } = ownedLamp();
      act(() => root.render(<Lamp />));
      expect(host.textContent).toBe('off');
    });

    it('makes nothing for a render that is thrown away', async () => {
      const { Lamp, log } = ownedLamp();
      await show(
        <Suspense fallback="loading">
          <Lamp />
          <Stalls now />
        </Suspense>,
      );
      expect([host.textContent, log]).toEqual(['loading', []]);
    });

    it('keeps the machine while suspended, and disposes it if the component goes meanwhile', async () => {
      const { Lamp, log } = ownedLamp();
      const page = (stalls: boolean) => (
        <Suspense fallback="loading">
          <Lamp />
          <Stalls now={stalls} />
        </Suspense>
      );
      for (const stalls of [false, true, false, true]) await show(page(stalls));
      expect(log).toEqual(['create', 'start']);
      await show(null);
      expect(log).toEqual(['create', 'start', 'dispose']);
    });

    if (major > 18) {
      it('keeps the machine inside a hidden Activity, and disposes it if the component goes meanwhile', async () => {
        const { Lamp, log, click } = ownedLamp();
        const tab = (mode: 'visible' | 'hidden') => (
          <React.Activity mode={mode}>
            <Lamp />
          </React.Activity>
        );
        await show(tab('hidden'));
        expect(log).toEqual([]);
        await show(tab('visible'));
        await click();
        for (const mode of ['hidden', 'visible', 'hidden'] as const) await show(tab(mode));
        expect([host.textContent, log]).toEqual(['on', ['create', 'start']]);
        await show(null);
        expect(log).toEqual(['create', 'start', 'dispose']);
      });
    }

    it('gives a new key a new machine', async () => {
      const log: string[] = [];
      function Lamp() {
        useMachine(() => lamps(log).started());
        return null;
      }
      await show(<Lamp key={1} />);
      await show(<Lamp key={2} />);
      expect([...log].sort()).toEqual(['create', 'create', 'dispose', 'start', 'start']);
    });

    it("outlives its children's clean-ups, then cleans up last first, then disposes", async () => {
      const { started, log } = lamps();
      function Child({ machine }: { machine: StateMachine<Switches> }) {
        useEffect(
          () => () => {
            machine.setSwitches({ note: 'bye' });
            log.push('child');
          },
          [machine],
        );
        return null;
      }
      function Parent() {
        const machine = useMachine(started, (_, onCleanUp) => {
          onCleanUp(() => log.push('first'));
          onCleanUp(() => log.push('second'));
        });
        return machine && <Child machine={machine} />;
      }
      await show(<Parent />);
      log.length = 0;
      await show(null);
      expect(log).toEqual(['child', 'second', 'first', 'dispose']);
    });

    it('disposes although a clean-up throws, and does not hide the error', async () => {
      const { started, log } = lamps();
      function Lamp() {
        useMachine(started, (_, onCleanUp) => onCleanUp(() => Promise.reject(new Error('stuck'))));
        return null;
      }
      await show(<Lamp />);
      expect(await uncaughtDuring(() => show(null))).toEqual(['stuck']);
      expect(log).toContain('dispose');
    });

    const fail = () => {
      throw new Error('no store');
    };
    it.each([
      ['throws', fail],
      ['rejects', async () => fail()],
    ])('gives the boundary a set-up that %s, and disposes the machine', async (_, setUp) => {
      const { started, log } = lamps();
      const Lamp = () => void useMachine(started, setUp);
      await showFailing(<Lamp />);
      expect([host.textContent, log]).toEqual(['caught: no store', ['create', 'start', 'dispose']]);
    });

    it.each<[string, () => unknown]>([
      ['create must be a function', () => useMachine(signUp() as any)],
      ['What create returns must be a new machine or wizard, but is undefined', () => useMachine((() => {}) as any)],
      ['setUp must be a function', () => useWizard(signUp, {} as any)],
      ["useView's source must be a machine, a wizard or undefined", () => useView({} as any)],
      ["useView's selector must be a function", () => useView(undefined, 'busy' as any)],
      ["useObserver's subject must be a machine, a wizard or undefined", () => useObserver({} as any, {})],
      ['An observer must be an object', () => useObserver(undefined, (() => {}) as any)],
    ])('says that %s', async (message, useIt) => {
      const Wrong = () => void useIt();
      await showFailing(<Wrong />);
      expect(host.textContent).toContain(`caught: ${message}`);
    });
  });

  describe('useWizard', () => {
    it('starts the wizard, and follows it', async () => {
      let wizard: Wizard<Answers> | undefined;
      function SignUp() {
        wizard = useWizard(signUp);
        return useView(wizard)?.step?.stateName;
      }
      await show(<SignUp />);
      expect(host.textContent).toBe('name');
      await run(() => wizard!.next());
      expect(host.textContent).toBe('review');
    });

    it('shows no step until the wizard is restored and has followed the URL', async () => {
      const store = new MemoryStore();
      const earlier = signUp();
      await earlier.start();
      earlier.setAnswers({ name: 'Ada' });
      await earlier.next();
      await earlier.previous();
      await store.save('id', earlier.snapshot(), undefined);
      history.replaceState(null, '', '/?step=review');

      const shown = new Set<string | undefined>();
      function SignUp() {
        const wizard = useWizard(signUp, async (made, onCleanUp) => {
          onCleanUp((await persist(made, store, 'id')).stop);
          await made.start();
          const url = syncUrl(made);
          onCleanUp(url.stop);
          await url.ready;
        });
        shown.add(useView(wizard, (view) => `${view.step?.stateName} ${view.answers.name}`));
        return null;
      }
      await show(<SignUp />);
      expect([...shown]).toEqual([undefined, 'review Ada']);
    });

    it('cleans up after a set-up that outlasts the component, and neither starts nor touches the URL', async () => {
      const loading = gate();
      const cleanUp = jest.fn();
      const wizard = signUp();
      function SignUp() {
        useWizard(
          () => wizard,
          async (made, onCleanUp) => {
            await loading.opened;
            onCleanUp(cleanUp);
            onCleanUp(syncUrl(made).stop);
          },
        );
        return null;
      }
      await show(<SignUp />);
      await show(null);
      expect(await uncaughtDuring(() => run(loading.open))).toEqual([]);
      expect([cleanUp.mock.calls.length, wizard.view.status, location.search]).toEqual([1, 'idle', '']);
    });

    it('does not hide the failure of a set-up that outlasts the component', async () => {
      const loading = gate();
      const SignUp = () => void useWizard(signUp, () => loading.opened.then(() => Promise.reject(new Error('late'))));
      await show(<SignUp />);
      await show(null);
      expect(await uncaughtDuring(() => run(loading.open))).toEqual(['late']);
    });
  });

  describe('useView', () => {
    it.each<[string, (switches: Switches) => unknown]>([
      ['value', ({ powered }) => powered],
      ['new object', ({ powered }) => ({ powered })],
      ['new array', ({ powered }) => [powered]],
    ])('renders again only when a selected %s differs', async (_, pick) => {
      const machine = lamps().started();
      let renders = 0;
      function Power() {
        renders++;
        return JSON.stringify(useView(machine, (view) => pick(view.switches)));
      }
      await show(<Power />);
      renders = 0;
      await run(() => machine.setSwitches({ note: 'other' }));
      expect(renders).toBe(0);
      await run(() => machine.setSwitches({ powered: false }));
      expect(host.textContent).toContain('false');
    });

    it('takes a selector that makes something new at every depth', async () => {
      const machine = lamps().started();
      const Targets = () => useView(machine, (view) => view.targets.map(({ active }) => ({ active }))).length;
      await show(<Targets />);
      expect(host.textContent).toBe('1');
    });

    it('selects with the latest props, from the latest source, and lets go of the earlier one', async () => {
      const [first, second] = [lamps().started(), lamps().started()];
      second.setSwitches({ note: 'second' });
      const select = jest.fn((switches: Switches, field: keyof Switches) => String(switches[field]));
      const Field = ({ of, field }: { of: typeof first; field: keyof Switches }) =>
        useView(of, (view) => select(view.switches, field));
      await show(<Field of={first} field="note" />);
      await show(<Field of={first} field="powered" />);
      expect(host.textContent).toBe('true');
      await show(<Field of={second} field="note" />);
      select.mockClear();
      await run(() => first.setSwitches({ note: 'first' }));
      expect([host.textContent, select.mock.calls]).toEqual(['second', []]);
    });

    it('sees a move that is made between the render and the subscription', async () => {
      const { started, On } = lamps();
      const machine = started();
      const Eager = () => void React.useLayoutEffect(() => void machine.tryTransitionTo(On), []);
      const Name = () => useView(machine).state?.stateName;
      await show([<Name key="name" />, <Eager key="eager" />]);
      expect(host.textContent).toBe('on');
    });
  });

  describe('useObserver', () => {
    function Watcher<S>({ of, observer }: { of: StateMachine<S> | Wizard<S>; observer: MachineObserver<S> }) {
      useObserver(of, observer);
      return null;
    }

    it("calls the latest render's handlers, once, and none after unmounting", async () => {
      const machine = lamps().started();
      const heard: string[] = [];
      const toggle = () => machine.transitionTo(machine.activeTargetStates[0]!);
      for (const word of ['old', 'new']) {
        await show(<Watcher of={machine} observer={{ onEnter: () => heard.push(word) }} />);
        toggle();
      }
      await show(<Watcher of={machine} observer={{ onLeave: () => heard.push('added') }} />);
      toggle();
      await show(null);
      toggle();
      expect(heard).toEqual(['old', 'new', 'added']);
    });

    it("hears a wizard's moves", async () => {
      const wizard = signUp();
      await wizard.start();
      const heard: string[] = [];
      await show(<Watcher of={wizard} observer={{ onEnter: ({ to }) => heard.push(to.stateName) }} />);
      await wizard.next();
      expect(heard).toEqual(['review']);
    });

    it('stops hearing when the component goes while suspended', async () => {
      const { started, On } = lamps();
      const machine = started();
      const onEnter = jest.fn();
      for (const stalls of [false, true]) {
        await show(
          <Suspense>
            <Watcher of={machine} observer={{ onEnter }} />
            <Stalls now={stalls} />
          </Suspense>,
        );
      }
      await show(null);
      machine.transitionTo(On);
      expect(onEnter).not.toHaveBeenCalled();
    });

    if (major > 18) {
      it('hears inside a hidden Activity, until the component goes', async () => {
        const machine = lamps().started();
        const heard: string[] = [];
        const toggle = () => machine.transitionTo(machine.activeTargetStates[0]!);
        const modes = ['hidden', 'visible', 'hidden'] as const;
        for (const mode of modes) {
          await show(
            <React.Activity mode={mode}>
              <Watcher of={machine} observer={{ onEnter: () => heard.push(mode) }} />
            </React.Activity>,
          );
          toggle();
        }
        await show(null);
        toggle();
        expect(heard).toEqual(modes);
      });
    }

    it('swallows no error unless it has an onError', async () => {
      class Ticking extends State<object> {
        constructor() {
          super();
          this.linkTo(Ticking)
            .after(10)
            .do(() => JSON.parse('{'));
        }
      }
      const clock = new ManualClock();
      const machine = new StateMachine(new ManualStateProvider<object>([Ticking]), {}, { clock });
      const ring = async () => {
        machine.resetTo(Ticking);
        await clock.advance(10);
      };
      const onError = jest.fn();
      await show(<Watcher of={machine} observer={{ onEnter() {} }} />);
      expect(await uncaughtDuring(ring)).toHaveLength(1);
      await show(<Watcher of={machine} observer={{ onError }} />);
      expect(await uncaughtDuring(ring)).toEqual([]);
      expect(onError).toHaveBeenCalledTimes(1);
    });
  });

  describe('on a server', () => {
    async function hydrate(html: string, node: React.ReactNode) {
      await run(() => root.unmount());
      host.innerHTML = html;
      const element = host.firstChild;
      const onRecoverableError = jest.fn();
      await run(() => (root = hydrateRoot(host, <StrictMode>{node}</StrictMode>, { onRecoverableError })));
      expect([onRecoverableError.mock.calls, host.firstChild === element]).toEqual([[], true]);
      return onRecoverableError;
    }

    it('makes no machine for an owner, which gets one when it has hydrated', async () => {
      const { Lamp, log } = ownedLamp();
      const html = renderToString(<Lamp />);
      expect([html, log]).toEqual(['<button>waiting</button>', []]);
      await hydrate(html, <Lamp />);
      expect([host.textContent, log]).toEqual(['off', ['create', 'start']]);
    });

    it("renders a given wizard's step, which hydrates from its snapshot", async () => {
      function Title({ wizard }: { wizard: Wizard<Answers> }) {
        useObserver(wizard, { onEnter() {} });
        return <h1>{useView(wizard, (view) => view.step?.stateName)}</h1>;
      }
      const [server, client] = [signUp(), signUp()];
      await server.start();
      await server.next();
      const html = renderToString(<Title wizard={server} />);
      expect(html).toBe('<h1>review</h1>');
      await client.restore(server.snapshot());
      await hydrate(html, <Title wizard={client} />);
      await run(() => client.previous());
      expect(host.textContent).toBe('name');
    });

    type Props = { wizard: Wizard<Answers> };
    const describeView = ({ step, answers }: Wizard<Answers>['view']) => `${step?.stateName}:${answers.name}`;
    const Whole = ({ wizard }: Props) => <p>{describeView(useView(wizard))}</p>;
    const Part = ({ wizard }: Props) => <p>{useView(wizard, describeView)}</p>;

    it.each([
      ['the view', Whole],
      ['a part of it', Part],
    ])('hydrates a lazy child that reads %s after the wizard has moved', async (_, Child) => {
      const Parent = ({ wizard, children }: Props & { children: React.ReactNode }) => (
        <div title={useView(wizard).step?.stateName}>{children}</div>
      );
      const page = (wizard: Wizard<Answers>, Late: React.ComponentType<Props>) => (
        <Parent wizard={wizard}>
          <Suspense>
            <Late wizard={wizard} />
          </Suspense>
        </Parent>
      );
      const [server, client] = [signUp(), signUp()];
      await server.start();
      await client.restore(server.snapshot());
      const download = gate();
      const Lazy = React.lazy(() => download.opened.then(() => ({ default: Child })));
      const onRecoverableError = await hydrate(renderToString(page(server, Child)), page(client, Lazy));
      const element = host.querySelector('p');

      await run(() => client.setAnswers({ name: 'Ada' }));
      await run(() => client.next());
      await run(download.open);
      expect(onRecoverableError.mock.calls).toEqual([]);
      expect([host.textContent, host.querySelector('p') === element]).toEqual(['review:Ada', true]);
    });

    it('renders the present view to a string, also of a wizard that was rendered or hydrated before', async () => {
      const wizard = signUp();
      await wizard.start();
      await hydrate(renderToString(<Whole wizard={wizard} />), <Whole wizard={wizard} />);
      await run(() => wizard.setAnswers({ name: 'Ada' }));
      expect(renderToString(<Whole wizard={wizard} />)).toBe('<p>name:Ada</p>');
    });
  });
}
