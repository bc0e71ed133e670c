import { ManualStateProvider, SnapshotError, StateMachine } from 'stateyard';
import { z } from 'zod';
import { gate, settled } from '../support/promises.js';
import { at, atReview, define, OK, route, shop, statuses, stepsOf } from './build.js';

const summary = ({ view }: any) => ({
  ...view,
  step: view.step.stateName,
  current: { ...view.current, step: 0 },
  outline: view.outline.map((s: any) => ({ ...s, step: 0 })),
  steps: view.steps.map((s: any) => ({ ...s, step: 0 })),
});

describe("a wizard's snapshot", () => {
  it('brings back the route, the done steps, an abandoned branch and an edit in hand', async () => {
    const wizard = await atReview();
    wizard.setAnswers({ store: 'North' });
    await wizard.edit('Name');
    const copy = shop()();
    await copy.restore(wizard.snapshot());
    await copy.start();
    expect(summary(copy)).toEqual(summary(wizard));
    expect(copy.snapshot().switches.store).toBe('North');
    expect([await copy.next(), at(copy)]).toEqual([OK, 'Review']);
  });

  it('stays complete, and stays behind a oneWay link', async () => {
    const make = define({ A: (s, to) => s.linkTo(to.B).oneWay(), B: () => {} });
    const [wizard, copy] = [make(), make()];
    await wizard.start();
    await wizard.next();
    await copy.restore(wizard.snapshot());
    expect(copy.view.canPrevious).toBe(false);
    await wizard.next();
    await copy.restore(wizard.snapshot());
    expect(copy.view.status).toBe('complete');
  });

  it('does not have an answer transformed a second time', async () => {
    const schema = z.object({ n: z.number().transform((n) => n * 100) });
    const make = define({ A: (s, to) => (s.asks('n'), (s.schema = schema), s.linkTo(to.B)), B: () => {} }, { n: 2 });
    const [wizard, copy] = [make(), make()];
    await wizard.start();
    await wizard.next();
    await copy.restore(wizard.snapshot());
    await copy.previous();
    await copy.next();
    expect(copy.view.answers).toEqual({ n: 200 });
  });

  it('returns from interrupted work to the step before, without running it', async () => {
    let runs = 0;
    const wizard = await atReview(() => gate().promise);
    void wizard.next();
    await settled();
    const copy = shop(() => void runs++)();
    await copy.restore(wizard.snapshot());
    expect([at(copy), runs, copy.view.busy]).toEqual(['Review', 0, false]);
    expect(copy.view.error).toMatchObject({ code: 'INTERRUPTED' });
  });

  it('is migrated whole: names everywhere, and answers off the route', async () => {
    const wizard = await atReview();
    wizard.setAnswers({ store: 'North' });
    const renamed = define(
      {
        Who: (s, to) => (s.asks('who'), s.linkTo(to.Method)),
        Method: (s, to) => s.linkTo(to.Address),
        Address: (s, to) => s.linkTo(to.Check),
        Check: () => {},
      },
      { who: '', added: 'default' },
      {
        version: 2,
        migrations: {
          1: ({ switches }: any) => ({
            switches: { who: switches.name, shop: switches.store },
            rename: { Name: 'Who', Review: 'Check' },
          }),
        },
      },
    )();
    await renamed.restore(wizard.snapshot());
    expect([route(renamed), statuses(renamed)]).toEqual([
      ['Who', 'Method', 'Address', 'Check'],
      ['done', 'done', 'done', 'current'],
    ]);
    expect(renamed.view.answers).toEqual({ who: 'Ada', shop: 'North', added: 'default' });
  });

  it('is refused when damaged, and the navigation in hand goes on', async () => {
    const work = gate();
    const wizard = await atReview(() => work.promise);
    const snapshot: any = wizard.snapshot();
    const submitting = wizard.next();
    await settled();
    for (const damage of [{ trail: 7 }, { done: ['Nowhere'] }, { trail: [{ step: 'Submit', skipped: false }] }]) {
      const damaged = { ...snapshot, wizard: { ...snapshot.wizard, ...damage } };
      await expect(wizard.restore(damaged)).rejects.toThrow(SnapshotError);
    }
    work.open();
    expect(await submitting).toEqual(OK);
  });

  it('replaces the navigation in hand', async () => {
    const wizard = await atReview(() => gate().promise);
    const snapshot = wizard.snapshot();
    const submitting = wizard.next();
    await settled();
    await wizard.restore(snapshot);
    expect((await submitting).ok).toBe(false);
    expect([at(wizard), wizard.view.busy, wizard.view.error]).toEqual(['Review', false, undefined]);
  });

  it("is not a machine's, nor the other way round", async () => {
    const wizard = await atReview();
    const machine = new StateMachine<any>(new ManualStateProvider<any>([stepsOf({ Review: () => {} }).Review]), {});
    machine.start('Review');
    expect(() => machine.restore(wizard.snapshot())).toThrow("is a wizard's");
    await expect(wizard.restore(machine.snapshot())).rejects.toThrow("is a machine's");
  });
});
