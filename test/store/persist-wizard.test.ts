import { PGlite } from '@electric-sql/pglite';
import { jest } from '@jest/globals';
import { PostgresStore } from 'stateyard/postgres';
import { persist, type PersistOptions, WebStorageStore } from 'stateyard/store';
import { FakeStorage } from './support/fake-storage.js';
import { CARD, fillIn, type Signup, signupWizard } from './support/formats.js';
import { gate, settled } from '../support/promises.js';

/** The card as typed, or as its schema gives it. */
const ANY_CARD = /1111 ?2222/;

let storage: FakeStorage;
beforeEach(() => void (storage = new FakeStorage()));

async function openTab(options: PersistOptions<Signup> = {}, work: (answers: Signup) => unknown = () => {}) {
  const codes: string[] = [];
  const submit = jest.fn(work);
  const wizard = signupWizard(submit);
  const onError = (error: any) => codes.push(error.code);
  const kept = await persist(wizard, new WebStorageStore(storage), 'signup', { onError, ...options });
  await wizard.start();
  return { wizard, kept, submit, codes };
}

async function tabAtReview(options?: PersistOptions<Signup>, work?: () => unknown, answers?: Partial<Signup>) {
  const tab = await openTab(options, work);
  await fillIn(tab.wizard, answers);
  await settled();
  return tab;
}

describe('a wizard under persist', () => {
  it('comes back with what was typed but not yet confirmed', async () => {
    const { wizard, kept } = await openTab();
    wizard.setAnswers({ email: 'ad' });
    await kept.flush();
    expect((await openTab()).wizard.view.answers.email).toBe('ad');
  });

  it('comes back complete', async () => {
    const { wizard, kept } = await tabAtReview({ omit: ['card'] });
    await wizard.next();
    await kept.flush();
    expect((await openTab({ omit: ['card'] })).wizard.view.status).toBe('complete');
  });

  it('comes back fresh after a restart', async () => {
    const { wizard, kept } = await tabAtReview();
    await wizard.restart();
    await kept.flush();
    expect((await openTab()).wizard.view).toMatchObject({ position: 1, answers: { email: '' } });
  });

  it('stores raw and transformed answers that are not omitted', async () => {
    await tabAtReview();
    expect(storage.items.get('signup')!.match(new RegExp(ANY_CARD, 'g'))).toEqual(
      expect.arrayContaining(['1111 2222', '11112222']),
    );
  });

  it('submits an omitted answer, and never stores it, raw or transformed', async () => {
    const { wizard, kept, submit } = await tabAtReview({ omit: ['card'] });
    await wizard.next();
    await kept.flush();
    expect(submit.mock.calls[0]![0].card).toBe('4242111122223333');
    expect(storage.written.join()).toContain('"state":"submitting"');
    expect(storage.written.join()).not.toMatch(ANY_CARD);
  });

  it.each([
    ['an omitted answer', { omit: ['card'] }, {}, 'payment'],
    ['an upload', {}, { photo: new File(['x'], 'me.png') }, 'plan'],
  ] as const)('asks again for %s after a reload, and after a second one', async (_, options, answers, step) => {
    await tabAtReview(options, undefined, answers);
    const second = await openTab(options);
    second.wizard.setAnswers({ newsletter: true });
    await second.kept.flush();
    const { wizard, submit } = await openTab(options);
    expect(await wizard.next()).toEqual({ ok: false, reason: 'redirected' });
    expect([wizard.view.step?.stateName, submit.mock.calls]).toEqual([step, []]);
  });

  it.each([
    ['a file', () => new File(['x'], 'me.png')],
    ['blobs inside an answer', () => ({ sides: [new Blob(['front']), new Blob(['back'])] })],
  ])('saves and submits with %s', async (_, makePhoto) => {
    const photo = makePhoto();
    const { wizard, kept, submit, codes } = await tabAtReview({}, undefined, { photo });
    await wizard.next();
    await kept.flush();
    expect([wizard.view.status, codes]).toEqual(['complete', []]);
    expect(submit.mock.calls[0]![0].photo).toBe(photo);
  });

  it('lets the paying tab finish although another opens meanwhile, which then cannot pay', async () => {
    const payment = gate();
    const first = await tabAtReview({}, () => payment.promise);
    const paying = first.wizard.next();
    await settled();
    const second = await openTab();
    expect(second.wizard.view).toMatchObject({ step: { stateName: 'review' }, error: { code: 'INTERRUPTED' } });
    await settled();
    payment.open();
    await paying;
    await first.kept.flush();
    expect(await second.wizard.next()).toEqual({ ok: false, reason: 'failed' });
    expect([first.codes, second.codes, second.submit.mock.calls]).toEqual([[], ['CONFLICT'], []]);
  });

  it('shows that it could not submit while the storage is full, and submits once there is room', async () => {
    const { wizard, submit } = await tabAtReview();
    storage.condition = 'full';
    await wizard.next();
    expect(wizard.view).toMatchObject({ step: { stateName: 'review' }, error: { code: 'NOT_SAVED' } });
    storage.condition = 'working';
    await wizard.next();
    expect([wizard.view.status, submit.mock.calls.length]).toEqual(['complete', 1]);
  });

  it('works from start to end with blocked storage, given bestEffort', async () => {
    storage.condition = 'blocked';
    const { wizard, codes } = await tabAtReview({ bestEffort: true });
    await wizard.next();
    expect([wizard.view.status, new Set(codes)]).toEqual(['complete', new Set(['STORE_FAILED'])]);
  });
});

describe('a wizard under withMachine', () => {
  it('goes on request by request, and never stores an omitted answer', async () => {
    const database = await PGlite.create();
    const sent: unknown[] = [];
    const store = new PostgresStore({ query: (text, values) => (sent.push(...values), database.query(text, values)) });
    await store.createTable();
    const submit = jest.fn();
    const request = (command: (wizard: ReturnType<typeof signupWizard>) => Promise<unknown>) =>
      store.withMachine('a', () => signupWizard(submit), command, { omit: ['card'] });

    await request((wizard) => fillIn(wizard));
    expect(await request((wizard) => wizard.next())).toEqual({ ok: false, reason: 'redirected' });
    await request(async (wizard) => {
      wizard.setAnswers({ card: CARD });
      await wizard.next();
      await wizard.next();
    });
    expect(await request(async (wizard) => wizard.view.status)).toBe('complete');
    expect(submit.mock.calls).toEqual([[expect.objectContaining({ card: '4242111122223333' })]]);
    expect(sent.join()).toContain('"state":"submitting"');
    expect(sent.join()).not.toMatch(ANY_CARD);
    await database.close();
  }, 60_000);
});
