import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { SnapshotError, type Snapshot } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { CARD, EPOCH, fillIn, hold, MINUTE, parcelMachine, signupWizard } from './support/formats.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

const fixture = (name: string) => JSON.parse(readFileSync(`test/fixtures/format-1/${name}.json`, 'utf8'));

/** Every place in a JSON value, as its parent and its key. */
function placesIn(json: any): [parent: any, key: string][] {
  if (typeof json !== 'object' || json === null) return [];
  return Object.keys(json).flatMap((key) => [[json, key] as [any, string], ...placesIn(json[key])]);
}

const ODD_KEYS = ['__proto__', 'constructor', 'then', 'length', 'toString', '$ref', '$shared', 'wizard'];
const ODD_VALUES = [
  ...[null, true, false, 0, 1, -1, 0.5, 1e308, 2 ** 53, '', '__proto__', 'constructor', [], {}, [null], [[]]],
  ...[
    { $undefined: true },
    { $number: 'NaN' },
    { $bigint: '1' },
    { $date: null },
    { $set: [] },
    { $map: [] },
    { $ref: 0 },
  ],
  JSON.parse('{"__proto__":{"polluted":true}}'),
];

/** The text of `original` after a few changes to its members, and now and then one to its characters. */
function damaged(original: unknown, stateNames: string[]) {
  const edit = fc.record({
    kind: fc.constantFrom('set', 'set', 'name', 'name', 'remove', 'copy', 'add'),
    place: fc.noBias(fc.nat()),
    source: fc.noBias(fc.nat()),
    key: fc.constantFrom(...ODD_KEYS),
    value: fc.constantFrom(...ODD_VALUES),
    name: fc.constantFrom(...stateNames),
  });
  const slip = fc.record({
    at: fc.noBias(fc.nat()),
    drop: fc.nat(3),
    put: fc.constantFrom('', '"', '}', ',', '9', '$'),
  });
  const slips = fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, { arbitrary: slip, weight: 1 });

  return fc.tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), slips).map(([edits, slip]) => {
    const clone = (value: unknown) => JSON.parse(JSON.stringify(value ?? null));
    const json = clone(original);
    for (const { kind, place, source, key: oddKey, value, name } of edits) {
      const all = placesIn(json);
      const named = all.filter(([parent, key]) => stateNames.includes(parent[key]));
      const places = kind === 'name' && named.length ? named : all;
      const [parent, key] = places[place % places.length]!;
      const [from, fromKey] = all[source % all.length]!;
      const put = (at: string, given: unknown) =>
        Object.defineProperty(parent, at, {
          value: clone(given),
          enumerable: true,
          writable: true,
          configurable: true,
        });
      if (kind === 'remove' && Array.isArray(parent)) parent.splice(Number(key), 1);
      else if (kind === 'remove') delete parent[key];
      else if (kind === 'add' && !Array.isArray(parent)) put(oddKey, value);
      else put(key, kind === 'name' ? name : kind === 'copy' ? from[fromKey] : value);
    }
    const text = JSON.stringify(json);
    if (!slip) return text;
    const at = slip.at % text.length;
    return text.slice(0, at) + slip.put + text.slice(at + slip.drop);
  });
}

interface Subject {
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): Promise<void>;
  readonly view: unknown;
}

/** Whether the text was accepted. A refusal must be a SnapshotError that changed nothing. */
async function tryRestore(subject: Subject, text: string) {
  const [before, { view }] = [serialize(subject.snapshot()), subject];
  try {
    await subject.restore(deserialize(text));
  } catch (error) {
    expect(error).toBeInstanceOf(SnapshotError);
    expect(serialize(subject.snapshot())).toBe(before);
    expect(subject.view).toBe(view);
    return false;
  }
  await subject.restore(deserialize(serialize(subject.snapshot())));
  return true;
}

/** Both outcomes must be common, or the damage proves little. */
async function fuzz(texts: fc.Arbitrary<string>, isAccepted: (text: string) => Promise<boolean>) {
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(texts, async (text) => void (accepted += Number(await isAccepted(text)))),
    RUNS,
  );
  expect(accepted / RUNS.numRuns).toBeGreaterThan(0.15);
  expect(accepted / RUNS.numRuns).toBeLessThan(0.85);
  expect(({} as any).polluted).toBeUndefined();
}

describe('a damaged snapshot is refused whole, or gives', () => {
  it('a working machine', async () => {
    const names = ['depot', 'unloading', 'sorting', 'customs', 'inspection', 'cleared', 'returned'];
    await fuzz(damaged(fixture('machine'), names), async (text) => {
      const clock = new ManualClock(EPOCH);
      const machine = parcelMachine(clock, { sentAt: 'never' });
      const errors: unknown[] = [];
      machine.observe({ onError: (error) => errors.push(error) });
      await machine.start('customs');
      if (!(await tryRestore(machine, text))) return false;

      expect(Object.getPrototypeOf(machine.switches)).toBe(Object.prototype);
      if (machine.canGoForward) await machine.forward();
      for (const target of machine.activeTargetStates.slice(0, 1)) await machine.transitionTo(target);
      clock.advance(100 * MINUTE);
      while (machine.canGoBack) await machine.back();
      await machine.resetTo('depot');
      await machine.fire(hold);
      expect([machine.currentState.stateName, errors]).toEqual(['customs', []]);
      return true;
    });
  }, 600_000);

  it.each([
    ['at rest', fixture('wizard')],
    ['in mid-work', fixture('web-storage').snapshot],
  ])(
    'a working wizard, if it was saved %s',
    async (_, original) => {
      const names = ['account', 'offers', 'plan', 'payment', 'review', 'submitting', 'done'];
      await fuzz(damaged(original, names), async (text) => {
        const wizard = signupWizard();
        await fillIn(wizard);
        if (!(await tryRestore(wizard, text))) return false;

        expect(Object.getPrototypeOf(wizard.machine.switches)).toBe(Object.prototype);
        if (wizard.view.canPrevious) expect(await wizard.previous()).toEqual({ ok: true });
        wizard.setAnswers({ email: 'grace@example.com', seats: '2', card: CARD, photo: undefined });
        for (let clicks = 0; clicks < 20 && wizard.view.status === 'active'; clicks++) await wizard.next();
        expect(wizard.view.status).toBe('complete');
        return true;
      });
    },
    600_000,
  );
});
