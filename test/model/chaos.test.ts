import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { AsyncStateMachine, type MachineView, type Snapshot } from 'stateyard';
import { ManualClock } from 'stateyard/testing';
import { forever } from '../support/promises.js';
import { graphsWith, machineCommands, weighted } from './arbitraries.js';
import { Blueprint, describeError } from './blueprint.js';
import { PATIENCE, runs } from './runs.js';
import type { GraphSpec, MachineCommand, Switches } from './scenario.js';
import { give } from './subject.js';
import { initialSwitches, UserCode } from './user-code.js';

/** How one call of user code takes its time. A `gated` one waits to be released, before or after it acts. */
const tempos = ['now', 'now', 'now', 'soon', 'soon', 'gated before', 'gated after', 'hangs'] as const;
type Tempo = (typeof tempos)[number];

type Event =
  | MachineCommand
  | { do: 'abort' | 'save' | 'restore' }
  | { do: 'release' | 'pass milliseconds' | 'pass microtasks'; n: number };

const eventsOver = (names: string[]) =>
  fc.array(
    weighted<Event>(
      [36, machineCommands(names)],
      [24, fc.record({ do: fc.constantFrom('release', 'pass milliseconds', 'pass microtasks'), n: fc.nat(8) })],
      [6, fc.constant({ do: 'pass microtasks', n: 50 })],
      [12, fc.record({ do: fc.constantFrom('abort', 'abort', 'save', 'restore') })],
      [1, fc.constant({ do: 'dispose' })],
    ),
    { maxLength: 50, size: 'max' },
  );

/** An async machine that nobody waits for. */
class Storm {
  readonly clock = new ManualClock();
  readonly machine: AsyncStateMachine<Switches>;
  readonly activations: Record<string, string[]> = {};
  /** The errors of commands, and those reported to observers. */
  readonly errors: string[] = [];
  readonly unsettled = new Set<Event>();
  published!: MachineView<Switches>;
  disposed = false;
  calls = 0;
  private readonly user = new UserCode();
  private readonly gates: (() => void)[] = [];
  private saved?: Snapshot;

  constructor(
    graph: GraphSpec,
    private tempos: Tempo[],
  ) {
    const watched = graph.states.map((state) => {
      const { onActivate = { effects: [] }, onDeactivate = { effects: [] } } = state.hooks;
      return { ...state, counts: false, hooks: { ...state.hooks, onActivate, onDeactivate } };
    });
    const { provider, configuration } = new Blueprint({ ...graph, states: watched }, this.user, this.pace);
    this.machine = new AsyncStateMachine(provider, initialSwitches(), { ...configuration, clock: this.clock });
    this.machine.observe({ onError: (error) => this.errors.push(describeError(error)) });
    this.machine.subscribe((view) => (this.published = view));
  }

  /** Returns a promise only if the event is one of waiting, so that commands can come in the same turn. */
  happen(event: Event): Promise<void> | void {
    const { machine } = this;
    this.user.refuel();
    switch (event.do) {
      case 'abort':
        return machine.abort();
      case 'save':
        return void (machine.isStarted && !this.disposed && (this.saved = machine.snapshot()));
      case 'restore':
        return this.follow(event, this.saved && machine.restore(this.saved));
      case 'release':
        return this.gates.splice(event.n % this.gates.length, 1)[0]?.();
      case 'pass milliseconds':
        return this.clock.advance(event.n);
      case 'pass microtasks':
        return passMicrotasks(event.n);
      default:
        this.disposed ||= event.do === 'dispose';
        return this.follow(event, give(machine, event, this.clock.now()));
    }
  }

  /** From now on user code is prompt, and what waited at a gate goes on. What hangs still hangs. */
  async calm(): Promise<void> {
    this.tempos = ['soon'];
    for (const release of this.gates.splice(0)) release();
    await nextTurn();
  }

  private follow(event: Event, command: unknown): void {
    this.unsettled.add(event);
    Promise.resolve(command)
      .catch((error) => this.errors.push(describeError(error)))
      .then(() => this.unsettled.delete(event));
  }

  private readonly pace = <T>(act: () => T, label: string): T | Promise<T> => {
    const [state, hook] = label.split(' ') as [string, string];
    if (hook === 'onActivate' || hook === 'onDeactivate') (this.activations[state] ??= []).push(hook);
    const gate = () => new Promise<void>((release) => this.gates.push(release));
    switch (this.tempos[this.calls++ % this.tempos.length]!) {
      case 'now':
        return act();
      case 'soon':
        return Promise.resolve().then(act);
      case 'gated before':
        return gate().then(act);
      case 'gated after': {
        const result = act();
        return gate().then(() => result);
      }
      case 'hangs':
        return forever();
    }
  };
}

async function passMicrotasks(count: number): Promise<void> {
  while (count--) await undefined;
}

/** Tries `check` on machines that have been through random events. Jest itself fails on an unhandled rejection. */
function afterEachStorm(check: (storm: Storm, graph: GraphSpec) => Promise<void>): Promise<void> {
  const tempoLists = fc.array(fc.constantFrom(...tempos), { minLength: 1, maxLength: 30, size: 'max' });
  return fc.assert(
    fc.asyncProperty(graphsWith(eventsOver), tempoLists, async ({ graph, commands }, tempos) => {
      const storm = new Storm(graph, tempos);
      for (const event of [{ do: 'start', to: 'A' } as const, ...commands]) {
        const waiting = storm.happen({ ...event });
        if (waiting) await waiting;
      }
      await check(storm, graph);

      // Anything but a code or a script's own message would be a crash inside the machine.
      const known = /^([A-Z_]+|[\w. ]+ (threw|is out of fuel))$/;
      const parts = storm.errors.flatMap((error) => error.split(/[()]|, /)).filter(Boolean);
      expect(parts.filter((part) => !known.test(part))).toEqual([]);
      for (const hooks of Object.values(storm.activations)) {
        expect(hooks).toEqual(hooks.map((_, index) => (index % 2 ? 'onDeactivate' : 'onActivate')));
      }
    }),
    runs(250),
  );
}

describe('an async machine under overlapping commands and hooks that hang', () => {
  it(
    'settles every command and publishes its rest, once what hangs is aborted',
    () =>
      afterEachStorm(async (storm, graph) => {
        const { machine } = storm;
        await storm.calm();
        // A hanging onRun and a hanging hook of what interrupts it may each need an abort.
        for (let aborts = 0; aborts < 3 && machine.busy; aborts++) {
          machine.abort();
          await nextTurn();
        }
        expect([...storm.unsettled]).toEqual([]);
        expect(machine.busy).toBe(false);
        if (storm.disposed) return;

        expect(storm.published.busy).toBe(false);
        // With an overdue link, the answers would depend on the fuel that is left.
        if (JSON.stringify(graph).includes('"at"')) return;
        expect(storm.published.state).toBe(machine.hierarchy.at(-1));
        expect(storm.published.canGoBack).toBe(machine.canGoBack);
      }),
    PATIENCE,
  );

  it(
    'leaves no command, timer or active state behind once it is disposed, and calls nothing more',
    () =>
      afterEachStorm(async (storm) => {
        storm.happen({ do: 'dispose' });
        await storm.calm();
        // What dispose itself calls is awaited, and may hang too.
        storm.machine.abort();
        await nextTurn();
        expect([...storm.unsettled]).toEqual([]);
        expect(storm.machine.busy).toBe(false);
        expect(storm.clock.pending).toBe(0);
        expect(Object.values(storm.activations).filter((hooks) => hooks.at(-1) === 'onActivate')).toEqual([]);

        const { calls } = storm;
        storm.clock.advance(100);
        await nextTurn();
        expect(storm.calls).toBe(calls);
      }),
    PATIENCE,
  );
});
