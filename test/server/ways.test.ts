import { trigger } from 'stateyard';
import { define, required } from '../wizard/build.js';
import { family, tasks } from '../wizard/family.js';
import { site } from './site.js';

const later = trigger('later');
const send = trigger('send');

/** Age → Phone (skippable) → Review, with a dead end, a help page and a page to save for later. */
function detours() {
  const sent: unknown[] = [];
  const make = define(
    {
      Age: (s, to) => {
        s.asks('age');
        s.linkTo(to.TooYoung, (a: any) => a.age < 18);
        s.linkTo(to.Phone);
        s.linkTo(to.Help).aside();
      },
      Phone: (s, to) => {
        s.asks('phone');
        s.onValidate = required('phone');
        s.linkTo(to.Review).skippable();
        s.linkTo(to.Help).aside();
        s.linkTo(to.Saved).on(later).aside();
      },
      Review: (s, to) => (s.linkTo(to.Send), s.linkTo(to.Send).on(send)),
      Send: (s) => (s.onRun = ({ switches }: any) => void sent.push({ ...switches })),
      TooYoung: (s) => s.markFinal({ exit: true, reversible: true }),
      Help: () => {},
      Saved: (s) => s.asks('email'),
    },
    { age: 20, phone: '', email: '' },
  );
  return { sent, ...site(make, { triggers: [later, send] }) };
}

describe('the skip button', () => {
  it('takes the fields unvalidated, and they do not count', async () => {
    const { fill, get, sent } = detours();
    const review = await (await fill({ age: '30' })).submit({ phone: 'half' }, 'skip');
    expect([review.at, review.view.steps[1]!.skipped, review.view.answers.phone]).toEqual(['Review', true, undefined]);
    expect((await get('/apply/Phone')).view).toMatchObject({ inputs: { phone: 'half' }, canSkip: true });
    await review.submit();
    expect(sent).toEqual([{ age: 30, phone: '', email: '' }]);
  });

  it('is crossed by a Change', async () => {
    const review = await (await detours().fill({ age: '30' })).submit({}, 'skip');
    expect((await (await review.link('Age', { edit: true })).submit({ age: '31' })).at).toBe('Review');
  });

  it('is a 422 on a page that cannot be skipped', async () => {
    const { fill, stored } = detours();
    expect([(await (await fill()).post({ age: '30' }, 'skip')).status, await stored()]).toEqual([422, undefined]);
  });

  it('makes a review stale that showed the answer', async () => {
    const { fill, get } = detours();
    const review = await fill({ age: '30' }, { phone: '1' });
    await (await get('/apply/Phone')).post({ phone: '1' }, 'skip');
    expect((await review.post()).status).toBe(409);
  });
});

describe('a trigger', () => {
  it('that submits is refused from a stale page', async () => {
    const { fill, get, sent } = detours();
    const review = await fill({ age: '30' }, { phone: '1' });
    await (await get('/apply/Phone')).post({ phone: '2' });
    const stale = await review.post({}, { fire: send });
    expect([stale.status, sent]).toEqual([409, []]);
    await stale.submit({}, { fire: send });
    expect(sent).toHaveLength(1);
  });

  it('that is not listed does nothing', async () => {
    const { fill, stored } = detours();
    const phone = await fill({ age: '30' });
    const before = await stored();
    expect([(await phone.post({ phone: '1' }, { fire: trigger('approve') })).status, await stored()]).toEqual([
      400,
      before,
    ]);
  });
});

describe('a side page', () => {
  it('is reached by a trigger, which keeps what was typed, and leads back', async () => {
    const saved = await (await detours().fill({ age: '30' })).submit({ phone: 'half' }, { fire: later });
    expect([saved.at, saved.view.position, saved.page.backUrl]).toEqual(['Saved', 2, '/apply/Phone']);
    const phone = await saved.submit({ email: 'a@b' });
    expect([phone.at, phone.view.inputs]).toEqual(['Phone', { age: 30, phone: 'half', email: 'a@b' }]);
  });

  it('is reached by a plain link, and leads back to the page of that link, wherever the draft stands', async () => {
    const { fill, get, stored } = detours();
    await fill({ age: '30' }, { phone: '1' });
    const before = await stored();
    const help = await (await get('/apply/Age')).link('Help');
    expect([help.at, help.page.backUrl, await stored()]).toEqual(['Help', '/apply/Age', before]);
    expect((await help.submit()).at).toBe('Age');
  });

  it('is out of reach where no link leads to it', async () => {
    const { fill, get, post, answers } = detours();
    await fill({ age: '30' }, { phone: '1' });
    for (const url of ['/apply/Help', '/apply/Saved', '/apply/Saved?_sy.from=Phone', '/apply/Help?_sy.from=Send'])
      expect([(await get(url)).location, (await post(url, { email: 'x' })).location]).toEqual(
        Array(2).fill('/apply/Review'),
      );
    expect((await answers()).email).toBe('');
  });

  it('does not end the edit in hand', async () => {
    const review = await detours().fill({ age: '30' }, { phone: '1' });
    const age = await (await (await review.link('Age', { edit: true })).link('Help')).submit();
    expect((await age.submit({ age: '31' })).at).toBe('Review');
  });
});

describe('a side page that links to a final state', () => {
  async function atSidePage(rules = { refuses: false }) {
    const make = define(
      {
        A: (s, to) => (s.asks('a'), (s.onValidate = () => (rules.refuses ? [{ message: 'old' }] : [])), s.linkTo(to.B)),
        B: (s, to) => s.linkTo(to.Early).aside(),
        Early: (s, to) => (s.asks('why'), s.linkTo(to.End)),
        End: (s) => s.markFinal(),
      },
      { a: '', why: '' },
    );
    const user = site(make);
    return { ...user, early: await (await user.fill({ a: '1' })).link('Early') };
  }

  it('is refused if it is stale', async () => {
    const { early, get } = await atSidePage();
    await (await get('/apply/A')).post({ a: '2' });
    const stale = await early.post({ why: 'late' });
    expect(stale).toMatchObject({ status: 409, at: 'Early', view: { inputs: { a: '2', why: 'late' } } });
    expect((await stale.submit({ why: 'late' })).view.status).toBe('complete');
  });

  it('is rechecked', async () => {
    const rules = { refuses: false };
    const { early, answers } = await atSidePage(rules);
    rules.refuses = true;
    expect(await early.submit({ why: 'late' })).toMatchObject({ at: 'A', messages: ['old'] });
    expect((await answers()).why).toBe('late');
  });
});

describe('a dead end', () => {
  it('has a way back, and its own post does nothing', async () => {
    const { fill, get } = detours();
    const end = await fill({ age: '9' });
    expect([end.at, end.view.status, (await end.post()).location]).toEqual(['TooYoung', 'exited', '/apply/TooYoung']);
    const age = await get(end.page.backUrl!);
    expect([age.view.status, age.view.inputs.age]).toEqual(['active', 9]);
    expect((await age.submit({ age: '19' })).at).toBe('Phone');
  });

  it('does not end the edit in hand', async () => {
    const { fill, get } = detours();
    const review = await fill({ age: '30' }, { phone: '1' });
    const end = await (await review.link('Age', { edit: true })).submit({ age: '9' });
    expect((await (await get(end.page.backUrl!)).submit({ age: '19' })).at).toBe('Review');
  });
});

describe('a list', () => {
  const ADA = { 'child.name': 'Ada', 'child.age': '2' };

  async function withAda() {
    const sent: any[] = [];
    const user = site(family(({ switches }) => void sent.push(switches.children)));
    const hub = await (await (await user.fill({ schoolAge: '5' })).submit({}, 'add')).submit(ADA);
    return { ...user, sent, hub };
  }

  it('gives each entry pages of its own, nested ones too', async () => {
    const { hub, sent } = await withAda();
    const school = await (await hub.submit({}, 'add')).submit({ 'child.name': 'Bo', 'child.age': '7' });
    expect([school.at, school.page.backUrl]).toEqual(['School~child-2', '/apply/Name~child-2']);
    const toy = await (await school.submit({ 'child.school': 'North' })).submit({}, 'add');
    expect([toy.at, toy.page.backUrl]).toEqual(['Toy~toy-3', '/apply/ToysHub~child-2']);
    let page = await toy.submit({ toy: 'kite' });
    while (page.view.status === 'active') page = await page.submit();
    expect(sent).toEqual([
      [
        { name: 'Ada', age: 2, school: '', toys: [] },
        { name: 'Bo', age: 7, school: 'North', toys: ['kite'] },
      ],
    ]);
  });

  it('shows the hub without an entry that was added by mistake, and goes on from there', async () => {
    const { hub, get } = await withAda();
    const blank = await hub.submit({}, 'add');
    const back = await get(blank.page.backUrl!);
    expect(back.view.current!.parts.map(({ title }) => title)).toEqual(['Ada']);
    expect((await back.submit()).view.answers.children).toHaveLength(1);
  });

  it('adds one entry for a double click, and another from a new drawing', async () => {
    const { hub, get } = await withAda();
    const clicks = await Promise.all([hub.post({}, 'add'), hub.post({}, 'add')]);
    expect(clicks.map(({ location }) => location)).toEqual(Array(2).fill('/apply/Name~child-2'));
    expect((await (await get('/apply/ChildrenHub')).post({}, 'add')).location).toBe('/apply/Name~child-3');
  });

  it('removes an entry, whose pages then lead to the hub and take nothing', async () => {
    const { hub, get, answers } = await withAda();
    const ada = await get('/apply/Name~child-1');
    await (await hub.submit({}, 'add')).submit({ 'child.name': 'Bo', 'child.age': '1' });
    expect((await hub.post({}, { remove: 'child-1' })).location).toBe('/apply/ChildrenHub');
    for (const reply of [await get('/apply/Name~child-1'), await get('/apply/Name'), await ada.post(ADA)])
      expect(reply.location).toBe('/apply/ChildrenHub');
    expect((await (await get('/apply/ChildrenHub')).post({}, { remove: 'child-1' })).location).toBe(
      '/apply/ChildrenHub',
    );
    expect((await answers()).children).toEqual([expect.objectContaining({ name: 'Bo' })]);
  });

  it('answers the entry that the page was of, whichever is open', async () => {
    const { hub, get, answers } = await withAda();
    const ada = await get('/apply/Name~child-1');
    await (await hub.submit({}, 'add')).submit({ 'child.name': 'Bo', 'child.age': '7' });
    await ada.post({ ...ADA, 'child.name': 'Adah' });
    expect((await answers()).children.map(({ name }: any) => name)).toEqual(['Adah', 'Bo']);
  });

  it('is a 422 at a hub that has too few entries', async () => {
    const refused = await (await site(family()).fill({ schoolAge: '5' })).post();
    expect([refused.status, refused.view.issues[0]!.code]).toEqual([422, 'too-few']);
  });

  it('leads from a Change inside an entry back to the review', async () => {
    const review = await (await withAda()).hub.submit();
    const name = await review.link('Name~child-1', { edit: true });
    expect((await name.post({ ...ADA, 'child.age': '3' })).location).toBe('/apply/Review');
  });

  it('comes back to the hub from an entry that was opened or added during an edit, and then to the origin', async () => {
    const review = await (await withAda()).hub.submit();
    let hub = await review.link('ChildrenHub', { edit: true });
    hub = await (await hub.link(hub.view.current!.parts[0]!.address)).submit(ADA);
    expect(hub.page.action).toBe('/apply/ChildrenHub?_sy.edit=Review');
    hub = await (await hub.submit({}, 'add')).submit(ADA);
    expect([hub.page.action, (await hub.post()).location]).toEqual([
      '/apply/ChildrenHub?_sy.edit=Review',
      '/apply/Review',
    ]);
  });

  it('is never read from a form, even by a step that asks for what holds it', async () => {
    const make = define(
      {
        PetsHub: (s, to) => (s.asks('home'), s.repeats('home.pets', { as: 'pet', first: to.Pet }), s.linkTo(to.End)),
        Pet: (s, to) => (s.asks('pet'), s.linkTo(to.PetsHub)),
        End: () => {},
      },
      { home: { town: '', pets: [] }, pet: '' },
    );
    const { fill, answers } = site(make);
    const hub = await (await (await fill()).submit({ 'home.town': 'lost' }, 'add')).submit({ pet: 'Rex' });
    expect((await answers()).home.town).toBe('');
    expect((await hub.submit({ 'home.town': 'Oslo', 'home.pets': 'Eve' })).at).toBe('End');
    expect((await answers()).home).toEqual({ town: 'Oslo', pets: ['Rex'] });
  });
});

describe('a task list', () => {
  it('keeps a locked task shut, and opens it when its turn has come', async () => {
    const { fill, get, post } = site(tasks());
    const hub = await fill();
    for (const reply of [await get('/apply/Pay'), await post('/apply/Pay', { pay: '1' }), await get('/apply/Drives')])
      expect(reply.location).toBe('/apply/TasksHub');
    const back = await (await (await hub.link('Town')).submit({ town: 'Oslo' })).submit();
    expect((await (await (await back.link('Pay')).submit({ pay: '1' })).submit()).at).toBe('Review');
  });

  it('opens a task that begins with work by a post, and never by a GET', async () => {
    let runs = 0;
    const make = define({
      TasksHub: (s, to) => (s.task(to.Load), s.linkTo(to.End)),
      Load: (s, to) => ((s.onRun = () => void runs++), s.linkTo(to.Check)),
      Check: (s, to) => s.linkTo(to.TasksHub),
      End: () => {},
    });
    const { fill, get, post } = site(make);
    const hub = await fill();
    const url = hub.page.urlOf(hub.view.current!.parts[0]!.address);
    expect([(await get(url)).location, runs]).toEqual(['/apply/TasksHub', 0]);
    expect([(await post(url)).location, runs]).toEqual(['/apply/Check', 1]);
  });
});
