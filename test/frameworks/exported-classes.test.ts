import { ManualStateProvider, State, StateMachine } from 'stateyard';
import { PostgresStore } from 'stateyard/postgres';
import { MemoryStore, WebStorageStore } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { reactive } from 'vue';
import { FakeStorage } from '../store/support/fake-storage.js';

class Only extends State<object> {}

const emptyDatabase = { query: async () => ({ rows: [] }) };

describe.each([
  ['MemoryStore', MemoryStore, () => new MemoryStore()],
  ['WebStorageStore', WebStorageStore, () => new WebStorageStore(new FakeStorage())],
  ['PostgresStore', PostgresStore, () => new PostgresStore(emptyDatabase)],
  ['ManualClock', ManualClock, () => new ManualClock()],
])('%s', (_, type, create) => {
  it("has no field that a subclass's own could overwrite", () => {
    expect(create()).toBeInstanceOf(type);
    expect(Object.getOwnPropertyNames(create())).toEqual([]);
  });
});

describe("inside Vue's reactive", () => {
  it.each([
    ['MemoryStore', new MemoryStore()],
    ['WebStorageStore', new WebStorageStore(new FakeStorage())],
  ])('a %s saves and loads', async (_, plain) => {
    const machine = new StateMachine(new ManualStateProvider([Only]), {});
    machine.start(Only);
    const { store } = reactive({ store: plain });
    await store.save('a', machine.snapshot(), undefined);
    expect((await store.load('a'))?.snapshot.state).toBe('Only');
  });

  it('a PostgresStore asks its database', async () => {
    const { store } = reactive({ store: new PostgresStore(emptyDatabase) });
    expect(await store.due()).toEqual([]);
  });

  it('a ManualClock keeps time', () => {
    const { clock } = reactive({ clock: new ManualClock() });
    clock.advance(5);
    expect(clock.now()).toBe(5);
  });
});

it('a subclass of ManualClock may use any other name for its own members', () => {
  class Stopwatch extends ManualClock {
    time = 'mine';
    timers = 'mine';
    endAfter = 'mine';
    ringNext = 'mine';
  }
  const clock = new Stopwatch();
  const rungAt: number[] = [];
  clock.schedule(() => rungAt.push(clock.now()), 3);
  clock.advance(5);
  expect([rungAt, clock.time]).toEqual([[3], 'mine']);
});
