import { type Codec, DefinitionError, SnapshotError } from 'stateyard';
import { deserialize, MemoryStore, persist, serialize } from 'stateyard/store';
import { bare, type Graph, type Options, syncRig } from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

/** A copy of its fields would lose the amount. */
class Money {
  readonly #cents: number;
  constructor(
    cents: number,
    readonly currency = 'EUR',
  ) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}

const money: Codec<Money, [number, string]> = {
  is: (value) => value instanceof Money,
  save: ({ cents, currency }) => [cents, currency],
  load: (saved) => new Money(...saved),
};

const till: Graph = {
  Open: (open: any) => {
    open.float = null;
    open.onSave = () => open.float;
    open.onLoad = (float: unknown) => (open.float = float);
  },
};

function started(switches: object, options?: Options, graph = till) {
  const rig = syncRig(graph, { switches, codecs: { money }, ...options });
  rig.machine.start('Open');
  return rig;
}

describe('codecs', () => {
  it("keep values wherever they lie in the switches and in states' data, through text", () => {
    const price = new Money(5);
    const { machine } = started({ price, lines: [{ price }], byKey: new Map([[price, new Set([new Money(6)])]]) });
    (machine.currentState as any).float = new Money(7);
    const later = started({});
    later.machine.restore(deserialize(serialize(machine.snapshot())));

    expect(later.switches.price.cents).toBe(5);
    expect(later.switches.lines[0].price).toBe(later.switches.price);
    expect([...later.switches.byKey.get(later.switches.price)][0].cents).toBe(6);
    expect((later.machine.currentState as any).float.cents).toBe(7);
  });

  it('make a snapshot format 2 only when one of their values is in it', () => {
    expect(started({ price: 5 }).machine.snapshot()).toEqual(started({ price: 5 }, { codecs: {} }).machine.snapshot());
    expect(started({ price: 5 }).machine.snapshot().format).toBe(1);
    expect(started({ price: new Money(5) }).machine.snapshot().format).toBe(2);
  });

  it('leave alone data that looks like their stored form', () => {
    const lookalike = started({ price: new Money(1) }).machine.snapshot().switches.price;
    const later = started({});
    later.machine.restore(JSON.parse(JSON.stringify(started({ lookalike, price: new Money(2) }).machine.snapshot())));
    expect(later.switches.lookalike).toEqual(lookalike);
    expect(later.switches.price.cents).toBe(2);
  });

  it("may save what holds other codecs' values, or looks like their own", () => {
    const range: Codec = {
      is: (value: any) => 'low' in value,
      save: ({ low }) => ({ low }),
      load: ({ low }) => ({ low, loaded: true }),
    };
    const codecs = { money, range };
    const later = started({}, { codecs });
    later.machine.restore(started({ range: { low: new Money(3) } }, { codecs }).machine.snapshot());
    expect([later.switches.range.loaded, later.switches.range.low.cents]).toEqual([true, 3]);
  });

  it('load values before a migration sees them', () => {
    const later = started(
      {},
      { version: 2, migrations: { 1: (old) => ({ switches: { n: old.switches.price.cents } }) } },
    );
    later.machine.restore(started({ price: new Money(5) }).machine.snapshot());
    expect(later.switches).toEqual({ n: 5 });
  });

  it.each<[string, Options['codecs'], string, RegExp]>([
    ['is missing', undefined, 'MISSING_CODEC', /codec "money".*Add it/],
    [
      'throws',
      { money: { ...money, load: throwing(new Error('no')) } },
      'CODEC_FAILED',
      /load of the codec "money".*no/,
    ],
    ['is async', { money: { ...money, load: async () => 1 } }, 'CODEC_FAILED', /synchronous/],
  ])('refuse a snapshot when the codec %s, and change nothing', async (_, codecs, code, message) => {
    const later = started({ price: 1 }, { codecs });
    const error = await failureOf(() => later.machine.restore(started({ price: new Money(5) }).machine.snapshot()));
    expect(error).toBeInstanceOf(SnapshotError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(later.switches).toEqual({ price: 1 });
  });

  it.each(['is', 'save'])('name the codec whose %s throws', (method) => {
    const { machine } = started({ price: new Money(5) }, { codecs: { money: { ...money, [method]: throwing('no') } } });
    expect(() => machine.snapshot()).toThrow(`The ${method} of the codec "money" failed: no`);
  });

  it("leave a state's own value whole when another state refuses the snapshot", () => {
    const graph: Graph = {
      ...till,
      Fussy: (fussy) => Object.assign(fussy, { onSave: () => 1, onLoad: throwing(new Error('no')) }),
    };
    const { machine } = started({}, {}, graph);
    (machine.currentState as any).float = new Money(7);
    expect(() => machine.restore(machine.snapshot())).toThrow(SnapshotError);
    expect((machine.currentState as any).float.cents).toBe(7);
  });

  it.each([[[money]], [{ money: { is: money.is } }], [{ money: undefined }]])('refuse %j as codecs', (codecs: any) => {
    expect(() => started({}, { codecs })).toThrow(DefinitionError);
  });
});

describe('omitted paths', () => {
  async function stored(switches: object, omit: string[]) {
    const store = new MemoryStore();
    const { machine } = syncRig({ Open: bare }, { switches });
    const persistence = await persist(machine, store, 'a', { omit });
    machine.start('Open');
    await persistence.flush();
    return (await store.load('a'))!.snapshot;
  }

  it('are kept out of a store, and a restore leaves them as they are', async () => {
    const switches = { card: { holder: 'A', number: '4111' } };
    const snapshot = await stored(switches, ['card.number']);
    expect([snapshot.format, snapshot.switches]).toEqual([2, { card: { holder: 'A' } }]);
    expect(switches.card.number).toBe('4111');

    const later = started({ card: { holder: 'B', number: '5500' } }, {}, { Open: bare });
    later.machine.restore(snapshot);
    expect(later.switches).toEqual({ card: { holder: 'A', number: '5500' } });
  });

  it('do not bring back an entry that the snapshot lacks', async () => {
    const later = started({ cards: [{ pin: 1 }, { pin: 2 }] }, {}, { Open: bare });
    later.machine.restore(await stored({ cards: [{ pin: 3 }] }, ['cards.0.pin', 'cards.1.pin']));
    expect(later.switches).toEqual({ cards: [{ pin: 1 }] });
  });

  it('spare the rest of a field whose file they name', async () => {
    const snapshot = await stored({ person: { name: 'A', photo: new Blob([]) } }, ['person.photo']);
    expect(snapshot.switches).toEqual({ person: { name: 'A' } });
  });

  it('are flat fields, in format 1, where the whole name is a key', async () => {
    const snapshot = await stored({ 'a.b': 1, a: { b: 2 } }, ['a.b']);
    expect([snapshot.format, snapshot.switches]).toEqual([1, { a: { b: 2 } }]);
  });
});
