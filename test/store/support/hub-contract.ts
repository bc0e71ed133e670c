import { serialize, type SnapshotStore } from 'stateyard/store';
import { type Act, adding, addingChild, answering, type ClaimWizard } from './claims.js';
import { gate } from '../../support/promises.js';

export interface Keeping {
  omit?: any[];
  check?: (name: string) => unknown;
}

/** Makes a new wizard, restores it if it is stored, uses it and saves it. */
export type Visit = <T>(use: (wizard: ClaimWizard) => T, keeping: Keeping) => Promise<Awaited<T>>;

/** What holds for a wizard with hubs however it is kept. `die` lets the store forget whoever is at work. */
export function describeHubs(name: string, store: () => SnapshotStore, visit: Visit, die: () => unknown = () => {}) {
  describe(`a wizard with hubs under ${name}`, () => {
    const kite = { kind: 'kite', code: '' };
    const statuses = ({ view }: ClaimWizard) => view.outline[1]!.parts.map(({ status }) => status);
    const storedText = async () => serialize((await store().load('a'))!.snapshot);

    /** Does all in one visit. */
    const play = (acts: Act[], keeping: Keeping = {}) =>
      visit(async (wizard) => {
        await wizard.start();
        for (const act of acts) expect(await act(wizard)).toEqual({ ok: true });
        return wizard.view;
      }, keeping);

    it('goes through nested lists with a new wizard for each page, and does its work once for each entry', async () => {
      const checked: string[] = [];
      const children = [
        { name: 'Bo', secret: '', photo: null, toys: [kite, { kind: 'drum', code: '7' }] },
        { name: 'Cy', secret: 's', photo: 'uploads/1', toys: [{ kind: 'ball', code: '' }] },
      ];
      for (const act of [answering(), ...children.flatMap(addingChild), answering()])
        await play([act], { check: (name) => checked.push(name) });
      const { status, answers } = await play([answering()]);
      expect([status, answers, checked]).toEqual([
        'complete',
        { parent: { name: '', passport: null }, children },
        ['Bo', 'Cy'],
      ]);
    });

    it('keeps the ids, and never gives that of a removed entry to another', async () => {
      await play([answering(), ...addingChild({ name: 'Bo' }), ...addingChild({ name: 'Cy' })]);
      await play([(wizard) => wizard.remove('child-2')]);
      const { outline } = await play([adding]);
      expect(outline[1]!.parts.map(({ id }) => id)).toEqual(['child-1', 'child-3']);
    });

    it('drops an entry that an earlier visit added by mistake', async () => {
      await play([answering(), adding]);
      expect((await play([(wizard) => wizard.previous()])).answers.children).toEqual([]);
    });

    it('returns from an edit that an earlier visit began in a nested entry', async () => {
      await play([answering(), ...addingChild({ name: 'Bo', toys: [kite] }), answering()]);
      await play([(wizard) => wizard.edit('kind~toy-2')]);
      const { current, answers } = await play([answering({ 'toy.kind': 'drum' })]);
      expect([current!.address, answers.children![0]!.toys[0]!.kind]).toEqual(['review', 'drum']);
    });

    it.each([
      ['child.secret', { secret: 'hush' }, 'name~child-2'],
      ['toy.code', { toys: [{ kind: 'kite', code: 'hush' }] }, 'toys~child-2'],
    ])('stores %s for no entry, and asks again only where it was given', async (path, given, address) => {
      const keeping = { omit: [path] };
      const children = [{ name: 'Bo' }, { name: 'Cy', ...given }];
      await play([answering(), ...children.flatMap(addingChild), answering()], keeping);
      expect(await storedText()).not.toContain('hush');
      await visit(async (wizard) => {
        expect(statuses(wizard)).toEqual(['done', 'in-progress']);
        expect(await wizard.next()).toEqual({ ok: false, reason: 'redirected' });
        await wizard.open('child-2');
        expect([wizard.view.current!.address, wizard.view.answers.child!.name]).toEqual([address, 'Cy']);
      }, keeping);
    });

    it('does not store an omitted answer of the entry that is open', async () => {
      const keeping = { omit: ['child.secret'] };
      await play([answering(), adding, answering({ 'child.name': 'Bo', 'child.secret': 'hush' })], keeping);
      expect(await storedText()).not.toContain('hush');
      expect((await play([], keeping)).answers.child).toEqual({ name: 'Bo', secret: '', photo: null, toys: [] });
    });

    it("loses only an entry's file, and asks for it again", async () => {
      const children = [
        { name: 'Bo', photo: 'uploads/1' },
        { name: 'Cy', photo: new Blob(['photo']), toys: [kite] },
      ];
      await play([answering(), ...children.flatMap(addingChild), answering()]);
      await visit(async (wizard) => {
        expect(wizard.view.answers.children).toMatchObject([children[0], { ...children[1], photo: null }]);
        expect(statuses(wizard)).toEqual(['done', 'in-progress']);
        expect(await wizard.next()).toEqual({ ok: false, reason: 'redirected' });
        await wizard.open('child-2');
        expect(wizard.view.current!.address).toBe('photo~child-2');
      }, {});
    });

    it('finds work in an entry interrupted, and neither repeats it nor counts it as done', async () => {
      await play([answering(), ...addingChild({ name: 'Bo' }), adding]);
      const [begun, hanging] = [gate(), gate()];
      const check = () => (begun.open(), hanging.promise);
      const dead = play([answering({ 'child.name': 'Cy' })], { check }).catch(() => {});
      await begun.promise;
      await die();

      const checked: string[] = [];
      await visit(
        async (wizard) => {
          expect(wizard.view).toMatchObject({ current: { address: 'name~child-2' }, error: { code: 'INTERRUPTED' } });
          expect([statuses(wizard), checked]).toEqual([['done', 'in-progress'], []]);
          await wizard.goTo('photo~child-2');
          expect(wizard.view.current!.address).toBe('name~child-2');
          await wizard.next();
          expect([wizard.view.current!.address, checked]).toEqual(['photo~child-2', ['Cy']]);
        },
        { check: (name) => checked.push(name) },
      );
      hanging.open();
      await dead;
    });
  });
}
