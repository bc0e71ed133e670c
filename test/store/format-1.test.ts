// Every release must open these fixtures as they are. Never regenerate them: a new format gets a new folder.
import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { jest } from '@jest/globals';
import { PostgresStore } from 'stateyard/postgres';
import { deserialize, persist, WebStorageStore } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { FakeStorage } from './support/fake-storage.js';
import { CARD, Customs, EPOCH, label, MINUTE, parcelMachine, remind, signupWizard } from './support/formats.js';

const fixture = (name: string) => readFileSync(`test/fixtures/format-1/${name}`, 'utf8');

describe("a machine's snapshot of format 1", () => {
  let clock: ManualClock;
  let machine: ReturnType<typeof parcelMachine>;
  beforeEach(async () => {
    clock = new ManualClock(EPOCH + 10 * MINUTE);
    machine = parcelMachine(clock, { pin: 'initial' });
    await machine.restore(deserialize(fixture('machine.json')));
  });

  it('gives back the switches and the data of its states', () => {
    const { neverAt, ...switches } = machine.switches;
    expect(switches).toStrictEqual({
      sentAt: new Date('2026-01-01T00:00:00Z'),
      serial: 2n ** 64n,
      weights: new Map([['box', 1.5]]),
      marks: new Set(['fragile']),
      note: undefined,
      limits: [NaN, Infinity, -Infinity, -0],
      from: { city: 'Tromsø' },
      to: { city: 'Tromsø' },
      $price: '"5" 📦\0',
      pin: 'initial',
    });
    expect((neverAt as Date).getTime()).toBeNaN();
    expect(switches.to).toBe(switches.from);
    expect(machine.stateFor(Customs).visits).toBe(2);
  });

  it('gives back the history both ways', async () => {
    expect(machine.history.map(({ stateName }) => stateName)).toEqual(['unloading', 'sorting']);
    await machine.forward();
    expect(machine.currentState.stateName).toBe('inspection');
  });

  it('resumes the child that was left', async () => {
    await machine.transitionTo('depot');
    expect(machine.currentState.stateName).toBe('sorting');
  });

  it('knows which triggers of an onAll were fired', async () => {
    await machine.fire(label);
    expect(machine.currentState.stateName).toBe('cleared');
  });

  it('keeps its throttle and its deadline', async () => {
    expect(machine.canFire(remind)).toBe(false);
    await clock.advanceAsync(50 * MINUTE - 1);
    expect([machine.canFire(remind), machine.currentState.stateName]).toEqual([true, 'customs']);
    await clock.advanceAsync(1);
    expect(machine.currentState.stateName).toBe('returned');
  });
});

describe("a wizard's snapshot of format 1", () => {
  it('goes on with its edit, asks for the omitted answer, and transforms none twice', async () => {
    const submit = jest.fn();
    const wizard = signupWizard(submit);
    await wizard.restore(deserialize(fixture('wizard.json')));
    expect([wizard.view.step?.stateName, wizard.view.canPrevious]).toEqual(['plan', false]);
    await wizard.next();
    expect(wizard.view.step?.stateName).toBe('payment');
    wizard.setAnswers({ card: CARD });
    await wizard.next();
    await wizard.next();
    expect(submit.mock.calls).toEqual([
      [{ email: 'ada@example.com', newsletter: false, seats: 3, card: '4242111122223333' }],
    ]);
  });

  it('opens from Web Storage, where it was left in mid-work', async () => {
    const storage = new FakeStorage();
    storage.items.set('signup', fixture('web-storage.json'));
    const wizard = signupWizard();
    const kept = await persist(wizard, new WebStorageStore(storage), 'signup');
    expect(wizard.view).toMatchObject({ step: { stateName: 'review' }, error: { code: 'INTERRUPTED' } });
    await wizard.next();
    await kept.flush();
    expect(JSON.parse(storage.items.get('signup')!).snapshot.state).toBe('done');
  });
});

describe('a table of format 1', () => {
  let database: PGlite;
  beforeAll(async () => {
    database = await PGlite.create();
    await database.exec(fixture('table.sql'));
  }, 60_000);
  afterAll(() => database.close());

  it('lists what is due, and its rows wake and save', async () => {
    const store = new PostgresStore(database);
    await store.createTable();
    const create = () => parcelMachine(new ManualClock(EPOCH + 60 * MINUTE));
    const wake = (id: string) => store.withMachine(id, create, ({ currentState }) => currentState.stateName);
    expect(await store.due()).toEqual(['working', 'held']);
    expect([await wake('working'), await wake('held'), await wake('cleared')]).toEqual([
      'cleared',
      'returned',
      'cleared',
    ]);
    expect(await store.due()).toEqual([]);
  });

  it('is the table that createTable makes', async () => {
    await new PostgresStore(database, { table: 'today' }).createTable();
    const layoutOf = async (table: string) => {
      const { rows } = await database.query<{ part: string }>(
        `select concat_ws(' ', column_name, data_type, is_nullable, identity_generation) as part
        from information_schema.columns where table_name = $1::text
        union select split_part(indexdef, 'USING', 2) from pg_indexes where tablename = $1::text order by part`,
        [table],
      );
      return rows.map(({ part }) => part);
    };
    expect(await layoutOf('today')).toHaveLength(7);
    expect(await layoutOf('today')).toEqual(await layoutOf('stateyard_snapshots'));
  });
});
