import { setTimeout as sleep } from 'node:timers/promises';
import { AsyncStateMachine, ManualStateProvider, State, type StateContext, trigger } from 'stateyard';
import { persist, withMachine, type WithMachineOptions } from 'stateyard/store';
import { add, orderMachine, pay } from './orders.js';
import { requestsTo } from './requests.js';
import { connectionLost, type Wire } from './wire.js';
import { gate } from '../../support/promises.js';

interface Sale {
  receipt?: string;
  mailed?: boolean;
  comments?: number;
}

const comment = trigger('comment');
const waive = trigger('waive');

type Job = (name: string) => unknown;

class Charging extends State<Sale> {
  static override stateName = 'charging';
  constructor(private readonly job: Job) {
    super();
    this.linkTo(Mailing);
    this.linkTo(Mailing).on(waive);
    this.reactTo(comment, ({ switches }) => (switches.comments = (switches.comments ?? 0) + 1));
    this.linkTo(Mailing)
      .onError()
      .do(({ switches }) => (switches.receipt = 'R-1'));
  }
  override async onRun({ switches }: StateContext<Sale>) {
    await this.job('charge');
    switches.receipt = 'R-1';
  }
}

class Mailing extends State<Sale> {
  static override stateName = 'mailing';
  constructor(private readonly job: Job) {
    super();
    this.linkTo(Done);
  }
  override async onRun({ switches }: StateContext<Sale>) {
    await this.job('mail');
    switches.mailed = true;
  }
}

class Done extends State<Sale> {
  static override stateName = 'done';
}

/** How a lease guards work, whatever becomes of the connection. */
export function describeLeases(wire: Wire) {
  const { request, place, look, beginPaying } = requestsTo(() => wire.store);
  const stored = async (id = 'a') => (await wire.store.load(id))?.snapshot;

  const saleMachine = (job: Job) =>
    new AsyncStateMachine(new ManualStateProvider<Sale>([Charging, Mailing, Done], (type) => new type(job)), {});

  const sell = (id: string, job: Job, options?: WithMachineOptions<Sale>) =>
    withMachine(
      wire.store,
      id,
      () => saleMachine(job),
      (sale) => sale.isStarted || sale.start(Charging),
      options,
    );

  /** What is stored once `holds` for it, or after two seconds. */
  async function storedWhen(holds: (snapshot: any) => unknown) {
    for (let tries = 0; tries < 200 && !holds(await stored()); tries++) await sleep(10);
    return stored();
  }

  /** Sells while these statements fail. The first is the load, and the second takes the lease. */
  async function sellDespite(faults: Record<number, 'before' | 'after'>) {
    const id = JSON.stringify(faults);
    const jobs: string[] = [];
    wire.breakStatements((nth) => faults[nth]);
    const code = await sell(id, (name) => jobs.push(name)).then(
      () => 'resolved',
      (error) => error.code,
    );
    wire.intercept = undefined;
    const snapshot = await stored(id);
    return { code, jobs, state: snapshot?.state, switches: snapshot?.switches };
  }

  const SOLD = {
    code: 'resolved',
    jobs: ['charge', 'mail'],
    state: 'done',
    switches: { receipt: 'R-1', mailed: true },
  };

  describe('with two onRuns in a row', () => {
    it('needs one load and three saves', async () => {
      const kinds: string[] = [];
      wire.breakStatements((_, kind) => void kinds.push(kind));
      await sell('a', () => {});
      expect(kinds).toEqual(['other', 'write', 'write', 'write']);
    });

    it.each([
      [1, 'before', { code: 'STORE_FAILED', jobs: [] }],
      [1, 'after', { code: 'STORE_FAILED', jobs: [] }],
      [2, 'before', { code: 'NOT_SAVED', jobs: [] }],
      [2, 'after', { code: 'NOT_SAVED', jobs: [], state: 'charging', switches: {} }],
      [3, 'before', SOLD],
      [3, 'after', SOLD],
      [4, 'before', SOLD],
      [4, 'after', SOLD],
    ] as const)('loses no outcome if statement %i fails %s it arrives', async (nth, when, expected) => {
      expect(await sellDespite({ [nth]: when })).toEqual(expected);
    });

    it('loses none if a statement of the retry fails too', async () => {
      for (const first of [3, 4]) {
        for (const second of [first + 1, first + 2, first + 3]) {
          for (const when of ['before', 'after'] as const) {
            expect(await sellDespite({ [first]: 'after', [second]: when })).toEqual(SOLD);
            expect(await sellDespite({ [first]: 'before', [second]: when })).toEqual(SOLD);
          }
        }
      }
    });

    it('gives up after a lease without the store, and starts no further work', async () => {
      const jobs: string[] = [];
      wire.breakStatements(() => jobs.length > 0 && 'before');
      const selling = sell('a', (name) => jobs.push(name), { leaseMilliseconds: 50 });
      await expect(selling).rejects.toMatchObject({ code: 'INTERRUPTED' });
      expect(jobs).toEqual(['charge']);
    });

    it("does not take a successor's save of the same state for its own lost one", async () => {
      const jobs: string[] = [];
      const [mailing, mailed] = [gate(), gate()];
      let successor: unknown;
      const charge = (name: string) => {
        jobs.push(`first ${name}`);
        wire.intercept = async () => {
          wire.intercept = undefined;
          await wire.expireLease();
          successor = sell('a', (name) => (jobs.push(`second ${name}`), mailing.open(), mailed.promise));
          await mailing.promise;
          throw connectionLost();
        };
      };
      await expect(sell('a', charge)).rejects.toMatchObject({ code: 'INTERRUPTED' });
      mailed.open();
      await successor;
      expect(jobs).toEqual(['first charge', 'second mail']);
    });
  });

  describe('with a lease', () => {
    it('keeps other requests waiting', async () => {
      await place();
      const { paying, end } = await beginPaying();
      await expect(look({ waitMilliseconds: 0 })).rejects.toMatchObject({ code: 'BUSY' });
      const waiting = look();
      end();
      await paying;
      expect((await waiting).in).toBe('paid');
      expect(await stored()).not.toHaveProperty('lease');
    });

    it.each(['before', 'after'] as const)('outlasts it, although a renewal fails %s it arrives', async (when) => {
      await place();
      const { paying, end, signals } = await beginPaying({ leaseMilliseconds: 30 });
      const renewed = gate();
      let writes = 0;
      wire.breakStatements((_, kind) => {
        if (kind === 'write' && ++writes === 6) renewed.open();
        return kind === 'write' && writes === 1 && when;
      });
      await renewed.promise;
      expect(signals[0]!.aborted).toBe(false);
      end();
      await paying;
      expect((await look()).in).toBe('paid');
    });

    it('moves its end on', async () => {
      await place();
      const { paying, end } = await beginPaying({ leaseMilliseconds: 900 });
      await sleep(1000);
      await expect(look({ waitMilliseconds: 0 })).rejects.toMatchObject({ code: 'BUSY' });
      end();
      await paying;
    });

    it('has its work count as interrupted once it has run out', async () => {
      await place();
      const { paying, end } = await beginPaying();
      await wire.expireLease();
      expect(await look()).toMatchObject({ in: 'failed', failures: ['INTERRUPTED'] });
      end();
      await expect(paying).rejects.toMatchObject({ code: 'INTERRUPTED', cause: { code: 'CONFLICT' } });
      expect((await look()).in).toBe('failed');
    });

    it('stores an outcome while the command goes on', async () => {
      await place();
      await request(async (order) => {
        await order.fire(pay);
        expect(await storedWhen(({ state }) => state === 'paid')).toMatchObject({ state: 'paid' });
      });
    });

    it('stores a change that comes while work goes on', async () => {
      const [begun, ended] = [gate(), gate()];
      const create = () => saleMachine(() => (begun.open(), ended.promise));
      await withMachine(wire.store, 'a', create, async (sale) => {
        void sale.start(Charging);
        await begun.promise;
        await Promise.all([sale.fire(comment), sale.fire(comment), sale.fire(comment)]);
        const snapshot = await storedWhen(({ switches }) => switches.comments === 3);
        ended.open();
        expect(snapshot).toMatchObject({ state: 'charging', switches: { comments: 3 } });
      });
    });

    it.each([
      ['arrives', undefined, ['mail', 'resolved']],
      ['fails', connectionLost(), ['NOT_SAVED']],
    ])('lets work wait for an earlier save that is on its way and %s', async (_, failure, expected) => {
      const [sent, arrived] = [gate(), gate()];
      const log: string[] = [];
      const selling = withMachine(
        wire.store,
        'a',
        () => saleMachine((name) => log.push(name)),
        async (sale) => {
          wire.intercept = (_, send) => {
            wire.intercept = undefined;
            sent.open();
            return arrived.promise.then(send);
          };
          const charging = sale.start(Charging);
          await sent.promise;
          const both = Promise.allSettled([charging, sale.fire(waive)]);
          await sleep(10);
          expect(sale.currentState.stateName).toBe('mailing');
          if (failure) arrived.fail(failure);
          else arrived.open();
          await both;
        },
      );
      log.push(
        await selling.then(
          () => 'resolved',
          (error) => error.code,
        ),
      );
      expect([log, (await stored())?.state]).toEqual([expected, failure ? undefined : 'done']);
    });

    it('bears a value that cannot be stored, if it is gone when the command ends', async () => {
      await place();
      await request(async (order) => {
        await order.fire(pay);
        await order.setSwitches({ note: /a/ });
        await sleep(20);
        await order.setSwitches({ note: 'a' });
      });
      expect(await look()).toMatchObject({ in: 'paid', note: 'a' });
    });

    it('stores a snapshot of format 1, which persist opens', async () => {
      await place();
      await request((order) => order.fire(add));
      const { paying, end } = await beginPaying();
      expect(await stored()).toMatchObject({ format: 1, state: 'paying' });
      const order = orderMachine();
      const kept = await persist(order, wire.store, 'a', { onError() {} });
      expect(order.switches).toEqual({ items: 1, failures: ['INTERRUPTED'] });
      end();
      await Promise.allSettled([paying, kept.flush()]);
    });
  });
}
