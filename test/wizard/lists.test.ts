import { IssuesError, issuesAt } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { z } from 'zod';
import { answer, at, define, messages, OK, refused, reloaded, started } from './build.js';
import { family, partsOf, progress, twoChildren } from './family.js';

const ADA = { name: 'Ada', age: 2 };
const BO = { name: 'Bo', age: 7, school: 'North', toys: ['kite'] };
const ids = (wizard: any) => partsOf(wizard).map(({ id }) => id);

describe('a list', () => {
  it('gets an entry for each add, and submits them with initial values for what was not asked', async () => {
    let sent: any;
    const wizard = await twoChildren(family(({ switches }) => void (sent = structuredClone({ ...switches }))));
    expect(wizard.view.answers).toEqual({ schoolAge: 5, children: [ADA, BO] });
    expect(partsOf(wizard)).toMatchObject([
      { title: 'Ada', status: 'done', value: ADA, address: 'Name~child-1' },
      {
        title: 'Bo',
        index: 1,
        steps: [
          { address: 'Name~child-2' },
          { answers: [{ field: 'child.school', value: 'North' }] },
          { parts: [{ value: 'kite' }] },
        ],
      },
    ]);
    await answer(wizard, {}, {});
    expect([sent.children, sent.child.name]).toEqual([[{ ...ADA, school: '', toys: [] }, BO], '']);
  });

  it('shows the open entry under its alias, and in the list at once', async () => {
    const wizard = await twoChildren();
    await wizard.goTo('Toy~toy-3');
    wizard.setAnswer('toy', 'ball');
    const { answers, within } = wizard.view;
    expect([answers.toy, answers.child.toys, answers.children[1].toys, within.map(({ id }) => id)]).toEqual([
      'ball',
      ['ball'],
      ['ball'],
      ['child-2', 'toy-3'],
    ]);
    await wizard.goTo('Name~child-1');
    expect([wizard.view.answers.child, wizard.view.inputs.child, 'toy' in wizard.view.answers]).toEqual([
      ADA,
      { ...ADA, name: ' Ada ' },
      false,
    ]);
  });

  it('ignores a write to the alias outside an entry', async () => {
    const wizard = await twoChildren();
    wizard.setAnswer('child.name', 'Nobody');
    await wizard.add();
    expect(wizard.view.answers.child.name).toBe('');
  });

  it('drops an entry that was added by mistake, but not one that was typed in', async () => {
    const make = family();
    const first = await twoChildren(make);
    await first.add();
    const wizard = await reloaded(first, make);
    await wizard.previous();
    expect([ids(wizard), await wizard.goTo('Name~child-4')]).toEqual([['child-1', 'child-2'], refused('redirected')]);
    await wizard.add();
    wizard.setAnswer('child.name', 'C');
    await wizard.previous();
    expect([ids(wizard)[2], progress(wizard)[2]]).toEqual(['child-5', 'in-progress']);
    expect([wizard.view.canAdd, await wizard.add()]).toEqual([false, refused('blocked')]);
    expect([await wizard.next(), wizard.view.issues]).toEqual([
      refused('invalid'),
      [{ message: 'Finish “C”, or remove it.', code: 'unfinished', part: 'child-5' }],
    ]);
  });

  it('keeps the others when one is removed, and holds the length to its limits', async () => {
    const wizard = await twoChildren();
    expect([await wizard.remove('child-1'), await wizard.remove('child-1')]).toEqual([OK, refused('redirected')]);
    expect(partsOf(wizard)).toMatchObject([{ id: 'child-2', index: 0, status: 'done', value: BO }]);
    await wizard.remove('child-2');
    expect([await wizard.next(), wizard.view.issues]).toMatchObject([
      refused('invalid'),
      [{ code: 'too-few', field: 'children' }],
    ]);
    wizard.setAnswers({ children: [ADA, ADA, ADA, ADA] });
    await wizard.goTo('Review', { prefilled: true });
    expect(wizard.view.issues).toMatchObject([{ code: 'too-many' }]);
  });

  it("hides an entry's abandoned branch, and follows an answer outside it", async () => {
    const wizard = await twoChildren();
    wizard.setAnswer('schoolAge', 8);
    expect([wizard.view.answers.children[1], progress(wizard)]).toEqual([{ name: 'Bo', age: 7 }, ['done', 'done']]);
    wizard.setAnswer('schoolAge', 1);
    expect([wizard.view.answers.children[1], progress(wizard)]).toEqual([BO, ['in-progress', 'done']]);
  });

  it("has no entry's step to go to while none is open", async () => {
    const wizard = await twoChildren();
    expect([await wizard.goTo('Name'), await wizard.edit('School~child-1'), at(wizard)]).toEqual([
      refused('redirected'),
      refused('redirected'),
      'ChildrenHub',
    ]);
  });

  it('keeps the other entries of the view as they are while one is typed in', async () => {
    const wizard = await twoChildren();
    await wizard.open('child-2');
    wizard.setAnswer('child.name', 'B');
    const before = wizard.view;
    wizard.setAnswer('child.name', 'Be');
    expect(wizard.view.steps).toBe(before.steps);
    expect(partsOf(wizard)[0]).toBe(before.outline[1]!.parts[0]);
    expect(wizard.view.answers.children[0]).toBe(before.answers.children[0]);
  });

  it("tells each move, with one instance for all entries, and keeps a hook's writes", async () => {
    const log: string[] = [];
    const wizard = await started(
      {
        ItemsHub: (s, to) => s.repeats('items', { as: 'item', first: to.A }),
        A: (s, to) => {
          s.asks('item.a');
          s.onEnter = ({ switches }: any) => log.push(`enter ${(switches.item.id ||= switches.items.length)}`);
          s.onLeave = ({ switches }: any) => log.push(`leave ${switches.item.id}`);
          s.linkTo(to.B, () => false);
          s.linkTo(to.ItemsHub);
        },
        B: (s, to) => (s.asks('item.b'), s.linkTo(to.ItemsHub)),
      },
      { items: [], item: { id: 0, a: '', b: '' } },
    );
    await wizard.add();
    await wizard.next();
    await wizard.add();
    await wizard.goTo('A~item-1');
    expect([log, wizard.view.answers.items]).toEqual([
      ['enter 1', 'leave 1', 'enter 2', 'leave 2', 'enter 1'],
      [
        { id: 1, a: '' },
        { id: 2, a: '' },
      ],
    ]);
  });

  it("may be refused by its hub's schema, whose output for it is not kept", async () => {
    const wizard = await started(
      {
        TagsHub: (s, to) => {
          s.repeats('tags', { as: 'tag', first: to.Tag });
          s.schema = z.object({
            tags: z
              .array(z.string())
              .refine((tags) => new Set(tags).size === tags.length, 'twice')
              .transform((tags) => [...tags].sort()),
          });
          s.linkTo(to.End);
        },
        Tag: (s, to) => (s.asks('tag'), s.linkTo(to.TagsHub)),
        End: () => {},
      },
      { tags: ['b', 'a', 'b'], tag: '' },
    );
    expect([await wizard.goTo('End', { prefilled: true }), messages(wizard)]).toEqual([refused('invalid'), ['twice']]);
    await wizard.remove('tag-3');
    expect([await wizard.next(), wizard.view.answers.tags]).toEqual([OK, ['b', 'a']]);
  });
});

describe('a list that is replaced', () => {
  it.each(['answers', 'inputs'] as const)(
    'keeps the id, the progress and the hidden answers of an entry from view.%s',
    async (member) => {
      const wizard = await twoChildren();
      wizard.setAnswer('schoolAge', 8);
      const [ada, bo] = structuredClone((wizard.view[member] as any).children);
      wizard.setAnswers({ children: [bo, { ...ada }, ada] });
      expect([ids(wizard), progress(wizard)]).toEqual([
        ['child-2', 'child-1', 'child-4'],
        ['done', 'done', 'in-progress'],
      ]);
      expect(wizard.snapshot().switches.children[0]).toEqual(BO);
    },
  );

  it('is not passed if it is no list', async () => {
    const wizard = await twoChildren();
    wizard.setAnswer('children', { 0: ADA });
    expect([await wizard.next(), (wizard.view.error as Error).message]).toEqual([
      refused('failed'),
      expect.stringContaining('must be a list'),
    ]);
  });

  it('makes two entries of one object that is in it twice', async () => {
    const wizard = await twoChildren();
    const twin = { ...BO, name: 'Twin' };
    wizard.setAnswer('children', [twin, twin]);
    const { children } = wizard.snapshot().switches;
    expect(children).toEqual([twin, twin]);
    expect(children[0]).not.toBe(children[1]);
  });

  it('takes the user out of an entry that is gone', async () => {
    const wizard = await twoChildren();
    await wizard.goTo('Toy~toy-3');
    wizard.setAnswers({ children: [ADA] });
    expect(wizard.view.current!.name).toBe('Toy');
    expect([await wizard.next(), at(wizard), wizard.view.answers.children]).toEqual([
      refused('redirected'),
      'ChildrenHub',
      [ADA],
    ]);
  });

  it('is validated by prefilled, which stops at the hub for an entry that does not pass', async () => {
    const wizard = family()();
    await wizard.start();
    wizard.setAnswers({
      children: [
        { ...BO, name: ' Bo' },
        { ...BO, school: '' },
      ],
    });
    expect([await wizard.goTo('Review', { prefilled: true }), at(wizard), progress(wizard)]).toEqual([
      refused('invalid'),
      'ChildrenHub',
      ['done', 'in-progress'],
    ]);
    expect(partsOf(wizard)[1].address).toBe('School~child-2');
    wizard.setAnswer('children.1.school', 'North');
    expect([await wizard.goTo('Review', { prefilled: true }), wizard.view.answers.children]).toEqual([OK, [BO, BO]]);
  });
});

describe('a Change link into an entry', () => {
  it('leads back to the review from any depth, also after a reload', async () => {
    const make = family();
    const first = await twoChildren(make);
    await first.next();
    await first.edit('Toy~toy-3');
    first.setAnswer('toy', 'ball');
    const wizard = await reloaded(first, make);
    expect([await wizard.next(), at(wizard), wizard.view.answers.children[1].toys]).toEqual([OK, 'Review', ['ball']]);
  });

  it('stops at each page that the change brings, a list that the user has not seen among them', async () => {
    const wizard = await twoChildren();
    await wizard.next();
    await wizard.edit('Name~child-1');
    await answer(wizard, { 'child.age': 6 });
    const visited = [at(wizard)];
    for (const go of [wizard.skip, wizard.next]) visited.push((await go(), at(wizard)));
    expect(visited).toEqual(['School', 'ToysHub', 'Review']);
  });

  it('returns into the entry in which it began', async () => {
    const wizard = await twoChildren();
    await wizard.goTo('School~child-2');
    await wizard.edit('Intro');
    await wizard.next();
    expect(wizard.view.current!.address).toBe('School~child-2');
  });
});

describe("a submit's issue about an entry", () => {
  const withIssues = (wizard: any) =>
    partsOf(wizard).map(({ steps }) => steps.filter((s: any) => s.issues.length).map((s: any) => s.name));
  it.each([
    [{ path: ['children', 1, 'name'] }, [[], ['Name']]],
    [{ field: 'child.name' }, [['Name'], ['Name']]],
  ])('at %p is shown on its page, and follows the entry', async (place, expected) => {
    const make = family(() => Promise.reject(new IssuesError([{ message: 'unknown', ...place }])));
    const first = await twoChildren(make);
    await first.next();
    await first.next();
    const wizard = await reloaded(first, make);
    expect(withIssues(wizard)).toEqual(expected);
    await wizard.previous();
    await wizard.remove('child-1');
    await wizard.goTo('Name~child-2');
    expect(issuesAt(wizard.view.issues, 'child.name')).toMatchObject([{ message: 'unknown' }]);
    wizard.setAnswer('child.name', 'Bob');
    expect(wizard.view.issues).toEqual([]);
  });

  it('is found by recheck, which goes to that entry', async () => {
    const banned = new Set();
    const wizard = await started(
      {
        TagsHub: (s, to) => (s.repeats('tags', { as: 'tag', first: to.Tag }), s.linkTo(to.End)),
        Tag: (s, to) => (
          s.asks('tag'),
          (s.onValidate = ({ switches }: any) => (banned.has(switches.tag) ? [{ message: 'banned' }] : [])),
          s.linkTo(to.TagsHub)
        ),
        End: () => {},
      },
      { tags: ['a', 'b'], tag: '' },
      { recheck: true },
    );
    await wizard.goTo('End', { prefilled: true });
    banned.add('b');
    expect([await wizard.next(), wizard.view.current!.address, messages(wizard)]).toEqual([
      refused('invalid'),
      'Tag~tag-2',
      ['banned'],
    ]);
  });
});

describe('a stored list', () => {
  const migrating = (change: (children: any[]) => unknown) =>
    family(undefined, {
      version: 2,
      migrations: { 1: ({ switches }: any) => ({ switches: { ...switches, children: change(switches.children) } }) },
    });

  it('keeps its progress through a migration of its entries', async () => {
    const wizard = await reloaded(
      await twoChildren(),
      migrating((children) => children.map((child) => ({ ...child, name: `${child.name}!` }))),
    );
    expect([ids(wizard), progress(wizard), partsOf(wizard)[0].title]).toEqual([
      ['child-1', 'child-2'],
      ['done', 'done'],
      'Ada!',
    ]);
  });

  it('loses its progress, and none of its answers, when a migration changes its length', async () => {
    const first = await twoChildren();
    await first.goTo('Toy~toy-3');
    const wizard = await reloaded(
      first,
      migrating((children) => children.slice(1)),
    );
    expect([await wizard.next(), at(wizard), progress(wizard)]).toEqual([
      refused('redirected'),
      'ChildrenHub',
      ['in-progress'],
    ]);
    expect([ids(wizard), wizard.view.answers.children]).toEqual([['child-4'], [BO]]);
  });

  it('keeps what was typed into an entry that such a migration leaves as it is', async () => {
    const wizard = await reloaded(
      await twoChildren(),
      migrating((children) => children.slice(0, 1)),
    );
    expect([progress(wizard), (wizard.view.inputs.children as any)[0].name]).toEqual([['in-progress'], ' Ada ']);
  });

  it('omits a path under its alias in every entry, raw and transformed', async () => {
    const make = family();
    const [wizard, copy, store] = [await twoChildren(make), make(), new MemoryStore()];
    await (await persist(wizard, store, 'id', { omit: ['child.name'] })).flush();
    const { snapshot } = (await store.load('id'))!;
    expect(JSON.stringify(snapshot)).not.toMatch(/Ada|Bo/);
    await copy.restore(snapshot);
    await wizard.restore(snapshot);
    expect([progress(copy), copy.view.answers.children[1]]).toEqual([
      ['in-progress', 'in-progress'],
      { ...BO, name: '' },
    ]);
    expect(wizard.view.answers.children).toEqual([ADA, BO]);
  });

  it('is not stored while omit names a path that no entry can have', async () => {
    const store = new MemoryStore();
    const kept = await persist(await twoChildren(), store, 'id', { omit: ['children.name'], onError() {} });
    await expect(kept.flush()).rejects.toThrow('begin with its `as`');
    expect(await store.load('id')).toBeUndefined();
  });

  it('loses only the file, and only in its entry', async () => {
    const make = family();
    const [wizard, copy, store] = [await twoChildren(make), make(), new MemoryStore()];
    await wizard.goTo('ToysHub~child-2');
    await wizard.add();
    await answer(wizard, { toy: new File(['x'], 'toy.png') });
    await (await persist(wizard, store, 'id')).flush();
    await copy.restore((await store.load('id'))!.snapshot);
    expect(copy.view.current!.parts.map(({ value, status }) => [value, status])).toEqual([
      ['kite', 'done'],
      ['', 'in-progress'],
    ]);
  });

  it('never uses an id again, not after a restart either', async () => {
    const wizard = await twoChildren();
    await wizard.restart();
    await wizard.next();
    await wizard.add();
    expect(ids(wizard)).toEqual(['child-4']);
  });
});

describe('a draft from before its steps were put in a task', () => {
  it('opens inside that task, with what was done', async () => {
    const old = await started(
      { A: (s, to) => (s.asks('a'), s.linkTo(to.B)), B: (s) => s.asks('b') },
      { a: 'x', b: '' },
    );
    await old.next();
    const wizard = await reloaded(
      old,
      define(
        {
          TasksHub: (s, to) => s.task(to.A),
          A: (s, to) => (s.asks('a'), s.linkTo(to.B)),
          B: (s, to) => (s.asks('b'), s.linkTo(to.TasksHub)),
        },
        { a: '', b: '' },
      ),
    );
    await answer(wizard, { b: 'y' });
    expect([at(wizard), progress(wizard), wizard.view.answers]).toEqual(['TasksHub', ['done'], { a: 'x', b: 'y' }]);
  });
});

describe('a form that sends the open entry together with its list', () => {
  const copyOf = (value: unknown) => JSON.parse(JSON.stringify(value));

  it.each(['first', 'last'])('types into that entry, though its list is stale and comes %s', async (order) => {
    const wizard = await twoChildren();
    await wizard.add();
    const { children, child } = copyOf(wizard.view.inputs);
    for (const name of ['C', 'Cy']) {
      const entry = { child: { ...child, name } };
      wizard.setAnswers(order === 'first' ? { children, ...entry } : { ...entry, children });
    }
    expect([await wizard.next(), ids(wizard)]).toEqual([OK, ['child-1', 'child-2', 'child-4']]);
    expect(wizard.view.answers.children).toEqual([ADA, BO, { name: 'Cy', age: 0 }]);
  });

  it.each([[['children', 'child']], [['children']], [['child']]])(
    'types into a nested entry, with %j',
    async (stale) => {
      const wizard = await twoChildren();
      await wizard.goTo('Toy~toy-3');
      const values = copyOf(Object.fromEntries(stale.map((field) => [field, wizard.view.inputs[field]])));
      for (const toy of ['b', 'ball']) wizard.setAnswers({ ...values, toy });
      expect([await wizard.next(), wizard.view.current?.address]).toEqual([OK, 'ToysHub~child-2']);
      expect(wizard.view.answers.children).toEqual([ADA, { ...BO, toys: ['ball'] }]);
    },
  );

  it('overwrites no other entry when the list is turned round', async () => {
    const wizard = await twoChildren();
    await wizard.open('child-1');
    const { children, child } = copyOf(wizard.view.answers);
    wizard.setAnswers({ children: children.reverse(), child: { ...child, age: 3 } });
    expect([wizard.view.answers.children, ids(wizard)]).toEqual([
      [BO, { ...ADA, age: 3 }],
      ['child-2', 'child-1'],
    ]);
  });

  it('overwrites no other entry when the open one is taken out', async () => {
    const wizard = await twoChildren();
    await wizard.open('child-1');
    const { children, child } = copyOf(wizard.view.answers);
    wizard.setAnswers({ children: children.slice(1), child });
    expect([wizard.view.answers.children, progress(wizard)]).toEqual([[BO], ['done']]);
  });
});

describe("an entry's onValidate", () => {
  async function withNames(onValidate: (context: any) => unknown, ...names: string[]) {
    const wizard = await started(
      {
        PeopleHub: (s, to) => s.repeats('people', { as: 'person', first: to.Name }),
        Name: (s, to) => {
          s.asks('person.name');
          s.schema = z.object({ person: z.object({ name: z.string().trim() }) });
          s.onValidate = onValidate;
          s.linkTo(to.PeopleHub);
        },
      },
      { people: [], person: { name: '' } },
    );
    for (const name of names) {
      await wizard.add();
      wizard.setAnswer('person.name', name);
      await wizard.next();
    }
    return wizard;
  }

  it("sees the schema's output in the list too, where the entry is the very same object", async () => {
    const unique = ({ switches: { people, person } }: any) =>
      people.some((other: any) => other !== person && other.name === person.name) ? [{ message: 'twice' }] : [];
    expect(progress(await withNames(unique, ' Ada ', ' Bo ', ' Ada'))).toEqual(['done', 'done', 'in-progress']);
    const counted = ({ switches: { people, person } }: any) =>
      people.filter(({ name }: any) => name === person.name).length > 1 ? [{ message: 'twice' }] : [];
    expect(messages(await withNames(counted, 'Ada', ' Ada'))).toEqual(['twice']);
  });

  it.each(['Ada', ' Ada '])('has what it writes into the entry kept, for %j', async (name) => {
    const wizard = await withNames(({ switches }) => void (switches.person.number = 7), name);
    expect(partsOf(wizard)).toMatchObject([{ id: 'person-1', status: 'done', value: { name: 'Ada', number: 7 } }]);
  });
});

describe('an entry that was added by mistake', () => {
  it.each(['ChildrenHub', 'ToysHub~child-2'])('at %s closes no way that was open, also after a reload', async (hub) => {
    const make = family();
    const wizard = await twoChildren(make);
    await wizard.next();
    await wizard.goTo(hub);
    await wizard.add();
    for (const each of [await reloaded(await reloaded(wizard, make), make), wizard]) {
      expect(each.view.outline.at(-1)).toMatchObject({ name: 'Review', canGoTo: true });
      expect(await each.goTo('Review')).toEqual(OK);
    }
  });

  it('in a task is unseen by the guards after its hub, also after a reload', async () => {
    const make = define(
      {
        TasksHub: (s, to) => (s.task(to.PetsHub), s.task(to.Vet, { when: (a: any) => a.pets.length })),
        PetsHub: (s, to) => (s.repeats('pets', { as: 'pet', first: to.Pet }), s.linkTo(to.TasksHub)),
        Pet: (s, to) => (s.asks('pet'), s.linkTo(to.PetsHub)),
        Vet: (s, to) => s.linkTo(to.TasksHub),
      },
      { pets: [], pet: '' },
    );
    const wizard = make();
    await wizard.start();
    await wizard.open('PetsHub');
    await wizard.add();
    for (const each of [await reloaded(wizard, make), wizard]) {
      expect(ids(each)).toEqual(['PetsHub']);
      each.setAnswer('pet', 'c');
      expect(ids(each)).toEqual(['PetsHub', 'Vet']);
    }
  });

  it('opens no way that was closed', async () => {
    const make = family();
    const wizard = await twoChildren(make);
    await wizard.next();
    await wizard.previous();
    await wizard.remove('child-1');
    await wizard.add();
    for (const each of [await reloaded(wizard, make), wizard]) {
      expect(each.view.outline.at(-1)).toMatchObject({ name: 'Review', canGoTo: false });
      expect(await each.goTo('Review')).toEqual(refused('redirected'));
    }
  });
});

describe('an edit that began in an entry', () => {
  it('ends when that entry is removed', async () => {
    const wizard = await twoChildren();
    await wizard.open('child-1');
    await wizard.edit('ChildrenHub');
    await wizard.remove('child-1');
    await wizard.previous();
    expect(wizard.snapshot()).toMatchObject({ wizard: { editOrigin: null } });
    await answer(wizard, {}, {});
    await wizard.previous();
    await wizard.open('child-2');
    await wizard.edit('Intro');
    await wizard.next();
    expect(wizard.view.current?.address).toBe('Name~child-2');
  });

  it("leads to the entry's hub if the entry goes meanwhile, also after a reload", async () => {
    const make = family();
    const wizard = await twoChildren(make);
    await wizard.add();
    await wizard.edit('Intro');
    for (const each of [await reloaded(wizard, make), wizard])
      expect(each.snapshot()).toMatchObject({ wizard: { editOrigin: 'ChildrenHub' } });
    expect([await wizard.next(), at(wizard)]).toEqual([OK, 'ChildrenHub']);
  });
});

describe('a hub that was skipped', () => {
  it.each<[string, (wizard: any) => Promise<unknown>]>([
    ['an entry is added', async (wizard) => (await wizard.add(), answer(wizard, { pet: 'cat' }))],
    ['its list is given', async (wizard) => wizard.setAnswer('pets', ['cat'])],
  ])('is not skipped again once %s there', async (_, fill) => {
    const wizard = await started(
      {
        Intro: (s, to) => s.linkTo(to.PetsHub),
        PetsHub: (s, to) => (s.repeats('pets', { as: 'pet', first: to.Pet }), s.linkTo(to.Review).skippable()),
        Pet: (s, to) => (s.asks('pet'), s.linkTo(to.PetsHub)),
        Review: () => {},
      },
      { pets: [], pet: '' },
    );
    await wizard.next();
    await wizard.skip();
    await wizard.previous();
    await fill(wizard);
    await wizard.previous();
    await wizard.goTo('Review');
    expect([at(wizard), wizard.view.answers]).toEqual(['PetsHub', { pets: ['cat'] }]);
  });
});
