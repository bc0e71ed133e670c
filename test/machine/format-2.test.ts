// Every release must open this fixture as it is. Never regenerate it: a new format gets a new folder.
import { readFileSync } from 'node:fs';
import { Decimal } from 'decimal.js';
import { type Codec, trigger } from 'stateyard';
import { deserialize, MemoryStore, persist, serialize } from 'stateyard/store';
import { asyncRig, inside, namesOf, parallel } from '../support/machines.js';
import { forever, settled } from '../support/promises.js';

const text = readFileSync('test/fixtures/format-2/machine.json', 'utf8');
const Go = trigger('go');
const decimal: Codec<Decimal, string> = { is: Decimal.isDecimal, save: String, load: (saved) => new Decimal(saved) };

const order = (switches: object) =>
  asyncRig(
    {
      Cart: (s, { Open }) => s.linkTo(Open),
      Open: parallel('Payment Parcel Notes'),
      Payment: inside('Open', (s, { Unpaid }) => s.startIn(Unpaid)),
      Unpaid: inside('Payment', (s, { Paying }) => s.linkTo(Paying).on(Go)),
      Paying: inside('Payment', (s, { Unsure }) => [(s.onRun = forever), s.linkTo(Unsure).onError()]),
      Unsure: inside('Payment'),
      Parcel: inside('Open', (s, { Unpacked }) => s.startIn(Unpacked)),
      Unpacked: inside('Parcel', (s, { Packing }) => s.linkTo(Packing).on(Go)),
      Packing: inside('Parcel', (s, { Late }) => [
        (s.onRun = () => {}),
        s.linkTo(Late).onError(),
        s.linkTo(Late).after(1000),
      ]),
      Late: inside('Parcel'),
      Notes: inside('Open', (s, { Blank }) => s.startIn(Blank)),
      Blank: inside('Notes', (s, { Noted }) => s.linkTo(Noted)),
      Noted: inside('Notes', (s: any) => [
        (s.onSave = () => s.notes),
        (s.onLoad = (notes: unknown) => (s.notes = notes)),
      ]),
    },
    { switches, codecs: { decimal } },
  );

describe("a machine's snapshot of format 2", () => {
  async function restored() {
    const made = order({ card: { number: 'initial' } });
    made.clock.advance(400);
    await made.machine.restore(deserialize(text));
    return made;
  }

  it("gives back the codecs' values, and leaves the omitted path", async () => {
    const { machine, switches } = await restored();
    expect(switches).toEqual({
      total: new Decimal('19.9'),
      lookalike: { value: '1', '@codec': 'decimal' },
      card: { holder: 'A. Holder', number: 'initial' },
    });
    expect((machine.stateFor('Noted') as any).notes.get('tip').times(2).toString()).toBe('1');
  });

  it('gives back each region, with its deadline, and fails only the work that was interrupted', async () => {
    const { clock, leaves } = await restored();
    expect(leaves()).toBe('Unsure Packing Noted');
    await clock.advanceAsync(600);
    expect(leaves()).toBe('Unsure Late Noted');
  });

  it('gives back the history', async () => {
    const { machine, leaves } = await restored();
    expect(namesOf(machine.history)).toEqual(['Cart', 'Open', 'Blank']);
    await machine.back();
    await machine.back();
    expect(leaves()).toBe('Unpaid Unpacked Blank');
  });

  it('is what such a machine stores', async () => {
    const { machine } = order({
      total: new Decimal('19.9'),
      lookalike: { value: '1', '@codec': 'decimal' },
      card: { holder: 'A. Holder', number: '4111' },
    });
    (machine.stateFor('Noted') as any).notes = new Map([['tip', new Decimal('0.5')]]);
    const store = new MemoryStore();
    await persist(machine, store, 'a', { omit: ['card.number'] });
    await machine.start('Cart');
    await machine.transitionTo('Open');
    void machine.fire(Go);
    await settled();
    await machine.transitionTo('Noted');
    await settled();
    expect(JSON.parse(serialize((await store.load('a'))!.snapshot))).toMatchObject(JSON.parse(text));
  });
});
