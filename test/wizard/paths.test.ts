import { DefinitionError, issuesAt } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { z } from 'zod';
import { gate, settled } from '../support/promises.js';
import { answer, at, define, messages, OK, refused, reloaded, started, statuses } from './build.js';

const person = (shape: z.ZodRawShape) => z.strictObject({ person: z.strictObject(shape) });
const people = (submit: (context: any) => unknown = () => {}) =>
  define(
    {
      Name: (s, to) => {
        s.asks('person.name', 'works');
        s.schema = person({ name: z.string().trim().min(1, 'name?') }).extend({ works: z.boolean() });
        s.linkTo(to.Job, (a: any) => a.works);
        s.linkTo(to.Review);
      },
      Job: (s, to) => (s.asks('person.job'), (s.schema = person({ job: z.string().min(1) })), s.linkTo(to.Review)),
      Review: (s, to) => s.linkTo(to.Send),
      Send: (s) => (s.onRun = submit),
    },
    { person: { id: 7, name: '', job: '' }, works: true },
  );
async function filled(submit?: (context: any) => unknown) {
  const wizard = people(submit)();
  await wizard.start();
  await answer(wizard, { 'person.name': ' Ada ' }, { 'person.job': 'pilot' });
  return wizard;
}

describe('two steps that ask for paths in one object', () => {
  it('are each done by their own, and each schema gets just its own', async () => {
    const wizard = await filled();
    expect([at(wizard), wizard.view.answers.person]).toEqual(['Review', { id: 7, name: 'Ada', job: 'pilot' }]);
    wizard.setAnswer('person.job', 'cook');
    expect(statuses(wizard)).toEqual(['done', 'upcoming', 'current']);
  });

  it('have an abandoned path hidden, not sent, and brought back', async () => {
    let sent: any;
    const wizard = await filled(({ switches }) => void (sent = structuredClone(switches.person)));
    await wizard.edit('Name');
    wizard.setAnswer('works', false);
    expect(wizard.view.answers.person).toEqual({ id: 7, name: 'Ada' });
    wizard.setAnswers({ person: { ...wizard.view.answers.person, name: 'Bea' } });
    expect(wizard.snapshot().switches.person).toEqual({ id: 7, name: 'Bea', job: 'pilot' });
    await answer(wizard, {}, {});
    expect(sent).toEqual({ id: 7, name: 'Bea', job: '' });
  });

  it.each([
    ['in place', (switches: any) => (switches.person.id = 8)],
    ['by a copy', (switches: any) => (switches.person = { ...switches.person, id: 8 })],
  ])('keep what a hook writes %s, and what it could not see', async (_, write) => {
    const wizard = await filled(({ switches }) => void write(switches));
    await wizard.edit('Name');
    await answer(wizard, { works: false }, {});
    expect(wizard.snapshot().switches.person).toEqual({ id: 8, name: 'Ada', job: 'pilot' });
  });

  it("find a change made in place to the view's copy", async () => {
    const wizard = await filled();
    await wizard.edit('Name');
    await answer(wizard, { works: false });
    wizard.view.answers.person.name = '';
    expect([await wizard.next(), at(wizard)]).toEqual([refused('redirected'), 'Name']);
    expect(wizard.snapshot().switches.person).toEqual({ id: 7, name: '', job: 'pilot' });
  });

  it('show a guard only the paths asked so far', async () => {
    const seen: unknown[] = [];
    const wizard = await started(
      {
        A: (s, to) => (s.asks('p.a'), s.linkTo(to.B, (a: any) => seen.push({ ...a.p }) > 0)),
        B: (s) => s.asks('p.b'),
      },
      { p: { a: '', b: '', free: '' } },
    );
    wizard.setAnswers({ p: { a: 'A', b: 'B', free: 'F' } });
    await wizard.next();
    expect(seen.at(-1)).toEqual({ a: 'A', b: '', free: 'F' });
  });

  it('have only the path held back that a submit is using', async () => {
    const work = gate();
    let sent: unknown;
    const wizard = await filled(async ({ switches }) => {
      await work.promise;
      sent = { ...switches.person };
      throw new Error('down');
    });
    const going = wizard.next();
    await settled();
    wizard.setAnswer('person.job', '');
    expect(wizard.view.answers.person.job).toBe('');
    work.open();
    await going;
    expect([sent, statuses(wizard)]).toEqual([{ id: 7, name: 'Ada', job: 'pilot' }, ['done', 'upcoming', 'current']]);
  });
});

describe('a step that asks for a whole object', () => {
  const wide = () =>
    started(
      {
        Job: (s, to) => (s.asks('person.job'), s.linkTo(to.Person)),
        Person: (s, to) => (
          s.asks('person'),
          (s.schema = z.object({ person: z.object({ name: z.string() }) })),
          s.linkTo(to.End)
        ),
        End: () => {},
      },
      { person: { name: '', job: '', junk: 1 } },
    );

  it("does not have its schema strip another step's path", async () => {
    const wizard = await wide();
    await answer(wizard, { 'person.job': 'pilot' }, { 'person.name': 'Ada' });
    expect([wizard.view.answers.person, statuses(wizard)]).toEqual([
      { name: 'Ada', job: 'pilot' },
      ['done', 'done', 'current'],
    ]);
  });

  it('counts for nothing when abandoned, but for the paths that others ask for', async () => {
    const wizard = await started(
      { A: (s, to) => (s.asks('p.a'), s.linkTo(to.B, () => false)), B: (s) => s.asks('p') },
      { p: { a: '', b: '' } },
    );
    wizard.setAnswers({ p: { a: 'A', b: 'B', c: 'C' } });
    expect([wizard.view.answers, wizard.machine.switches.p]).toEqual([{ p: { a: 'A' } }, { a: 'A', b: '' }]);
  });
});

describe('setAnswer', () => {
  const form = () =>
    started(
      { A: (s) => s.asks('address', 'guests') },
      { address: { city: '', geo: null }, guests: [{ name: '' }], none: null, day: new Date(0), 'a.b': 1 },
    );

  it('copies on the way down, and leaves the rest as it is', async () => {
    const wizard = await form();
    const before = wizard.view.answers;
    wizard.setAnswer('guests.0.name', 'Ada');
    wizard.setAnswer('guests.1.name', 'Bea');
    expect([before.guests, wizard.view.answers.guests]).toEqual([[{ name: '' }], [{ name: 'Ada' }, { name: 'Bea' }]]);
    expect(wizard.view.answers.address).toBe(before.address);
  });

  it('makes the objects that are missing, and takes a dotted key for the flat field that it is', async () => {
    const wizard = await form();
    wizard.setAnswer('address.geo.lat', 5);
    wizard.setAnswer('a.b', 2);
    expect(wizard.view.answers).toMatchObject({ address: { geo: { lat: 5 } }, 'a.b': 2 });
  });

  it.each([
    ['none.x', 'no object or list named "none"'],
    ['missing.x', 'no object or list named "missing"'],
    ['address.__proto__.admin', '__proto__'],
    ['__proto__.admin', '__proto__'],
    ['address..city', 'empty part'],
    ['address.city.x', 'no object or list'],
    ['guests.length', 'no place in a list'],
    ['guests.99999999.name', 'no place in a list'],
  ])('refuses %s, and changes nothing', async (path, cause) => {
    const wizard = await form();
    const { view } = wizard;
    expect(() => wizard.setAnswer(path, true)).toThrow(DefinitionError);
    expect(() => wizard.setAnswer(path, true)).toThrow(cause);
    expect([wizard.view, ({} as any).admin]).toEqual([view, undefined]);
  });

  it('reaches no prototype through constructor', async () => {
    const wizard = await form();
    wizard.setAnswer('address.constructor.prototype.admin', true);
    expect(({} as any).admin).toBeUndefined();
  });

  it('is refused as a whole by setAnswers, and in asks', async () => {
    const wizard = await form();
    expect(() => wizard.setAnswers({ 'address.city': 'Oslo', 'address.__proto__.x': 1 })).toThrow('__proto__');
    expect(wizard.view.answers.address.city).toBe('');
    expect(define({ A: (s) => s.asks('p.__proto__') }, { p: {} })).toThrow('__proto__');
  });
});

describe('issues at paths', () => {
  const schema = z.object({ address: z.object({ city: z.string().min(1, 'city?'), zip: z.string().min(1, 'zip?') }) });
  const form = (declare = (s: any) => void (s.schema = schema)) =>
    started({ A: (s) => (s.asks('address'), declare(s)) }, { address: { city: '', zip: '' } });

  it.each([
    ['setAnswer', (wizard: any) => wizard.setAnswer('address.city', 'O')],
    ['setAnswers', (wizard: any) => wizard.setAnswers({ address: { city: 'O', zip: '' } })],
  ])('are cleared by %s only where the value differs', async (_, type) => {
    const wizard = await form();
    await wizard.next();
    type(wizard);
    expect(wizard.view.issues).toEqual([{ message: 'zip?', field: 'address', path: ['address', 'zip'] }]);
  });

  it('are found by validate and issuesAt', async () => {
    const wizard = await form();
    expect(await wizard.validate('address.city')).toMatchObject([{ message: 'city?' }]);
    expect(messages(wizard)).toEqual(['city?']);
    await wizard.validate('address');
    expect(['address', 'address.zip', 'address.z'].map((path) => issuesAt(wizard.view.issues, path).length)).toEqual([
      2, 1, 0,
    ]);
  });

  it('may be given as a dotted field or a bare path', async () => {
    const issues = [
      { message: 'city?', field: 'address.city' },
      { message: 'zip?', path: ['address', 'zip'] },
      { message: 'all?', field: 'address' },
    ];
    const wizard = await form((s) => void (s.onValidate = () => issues));
    await wizard.next();
    expect(issuesAt(wizard.view.issues, 'address')).toEqual(issues);
    wizard.setAnswer('address.zip', '1');
    expect(messages(wizard)).toEqual(['city?']);
  });
});

describe('a stored path', () => {
  it('is not transformed twice after a reload', async () => {
    const cents = z.number().transform((n) => n * 100);
    const make = define(
      {
        A: (s, to) => (s.asks('p.n'), (s.schema = z.object({ p: z.object({ n: cents }) })), s.linkTo(to.B)),
        B: (s) => s.asks('p.m'),
      },
      { p: { n: 2, m: 0 } },
    );
    const first = make();
    await first.start();
    await first.next();
    const wizard = await reloaded(first, make);
    wizard.setAnswer('p.m', 1);
    await wizard.previous();
    expect([await wizard.next(), wizard.view.answers.p, wizard.view.inputs.p]).toEqual([
      OK,
      { n: 200, m: 1 },
      { n: 2, m: 1 },
    ]);
  });

  it.each([
    ['omit', { omit: ['person.job'] }, 'secret'],
    ['a file', {}, new File(['x'], 'cv.pdf')],
  ])('is alone in being left out by %s, and its step is asked again', async (_, options, job) => {
    const make = define(
      {
        Name: (s, to) => (s.asks('person.name'), s.linkTo(to.Job)),
        Job: (s, to) => (s.asks('person.job'), s.linkTo(to.End)),
        End: () => {},
      },
      { person: { name: '', job: '' } },
    );
    const [wizard, copy, store] = [make(), make(), new MemoryStore()];
    await wizard.start();
    await answer(wizard, { 'person.name': 'Ada' }, { 'person.job': job });
    await (await persist(wizard, store, 'id', options as any)).flush();
    const { snapshot } = (await store.load('id'))!;
    expect([snapshot.format, snapshot.switches]).toEqual([2, { person: { name: 'Ada' } }]);
    await copy.restore(snapshot);
    await wizard.restore(snapshot);
    expect([copy.view.answers.person, statuses(copy)]).toEqual([
      { name: 'Ada', job: '' },
      ['done', 'upcoming', 'current'],
    ]);
    expect([wizard.view.answers.person.job, statuses(wizard)[1]]).toEqual([job, 'upcoming']);
  });
});

describe("what onValidate writes beside a schema's output", () => {
  it('is kept', async () => {
    const wizard = await started(
      {
        A: (s) => {
          s.asks('address.zip');
          s.schema = z.object({ address: z.object({ zip: z.string().trim() }) });
          s.onValidate = ({ switches }: any) => void (switches.address.city = 'Oslo');
        },
      },
      { address: { zip: ' 0150 ', city: '' } },
    );
    await wizard.next();
    expect(wizard.view.answers).toEqual({ address: { zip: '0150', city: 'Oslo' } });
  });
});
