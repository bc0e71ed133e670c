import { trigger } from 'stateyard';
import { gate, settled } from '../support/promises.js';
import { at, atReview, OK, reachable, route, shop, started, statuses } from './build.js';

describe('the route', () => {
  it('is unknown beyond an unanswered question, and follows the answer at once', async () => {
    const wizard = shop()();
    await wizard.start();
    expect([route(wizard), wizard.view.routeKnown]).toEqual([['Name', 'Method'], false]);
    wizard.setAnswers({ method: 'pickup' });
    expect(route(wizard)).toEqual(['Name', 'Method', 'Store', 'Review', 'Done']);
    expect(wizard.view).toMatchObject({ routeKnown: true, position: 1, status: 'active' });
  });

  it('is projected before the start, with no current step', () => {
    const wizard = shop()();
    expect(wizard.view).toMatchObject({ status: 'idle', step: undefined, position: 0, canNext: false });
    expect([statuses(wizard), reachable(wizard)]).toEqual([['upcoming', 'upcoming'], []]);
  });

  it('gives each step its status, and says where goTo would get', async () => {
    const wizard = await atReview();
    await wizard.goTo('Method');
    expect(statuses(wizard)).toEqual(['done', 'current', 'done', 'upcoming', 'upcoming']);
    expect(reachable(wizard)).toEqual(['Name', 'Method', 'Address', 'Review']);
    wizard.setAnswers({ address: 'Elm St' });
    expect(reachable(wizard)).toEqual(['Name', 'Method', 'Address']);
  });

  it('keeps the step before a transient state current', async () => {
    const work = gate();
    const wizard = await atReview(() => work.promise);
    const submitting = wizard.next();
    await settled();
    expect([at(wizard), wizard.view.position, wizard.view.busy]).toEqual(['Submit', 4, true]);
    expect(statuses(wizard)).toEqual(['done', 'done', 'done', 'current', 'upcoming']);
    work.open();
    expect(await submitting).toEqual(OK);
    expect(wizard.view).toMatchObject({ status: 'complete', position: 5, canNext: false, canPrevious: false });
  });

  it('is cut back by a link to a step behind', async () => {
    const wizard = await started(
      {
        Intro: (s, to) => s.linkTo(to.Job),
        Job: (s, to) => (s.asks('job'), s.linkTo(to.More)),
        More: (s, to) => {
          s.asks('more');
          s.linkTo(to.Job, (a: any) => a.more).do(({ switches }: any) => {
            Object.assign(switches, { jobs: [...switches.jobs, switches.job], job: '', more: false });
          });
          s.linkTo(to.End);
        },
        End: () => {},
      },
      { job: '', more: false, jobs: [] },
    );
    await wizard.next();
    wizard.setAnswers({ job: 'baker' });
    await wizard.next();
    wizard.setAnswers({ more: true });
    expect(route(wizard)).toEqual(['Intro', 'Job', 'More', 'End']);
    await wizard.next();
    expect([at(wizard), wizard.view.position]).toEqual(['Job', 2]);
    expect(wizard.view.answers).toEqual({ job: '', more: false, jobs: ['baker'] });
  });

  it('goes through parents into the children that they start in', async () => {
    const wizard = await started({
      Intro: (s, to) => s.linkTo(to.Section),
      Section: (s, to) => (s.startIn(to.One), s.linkTo(to.End)),
      One: (s, to) => (s.substateOf(to.Section), s.linkTo(to.Two)),
      Two: (s, to) => s.substateOf(to.Section),
      End: () => {},
    });
    expect(route(wizard)).toEqual(['Intro', 'One', 'Two', 'End']);
    await wizard.goTo('End', { prefilled: true });
    await wizard.goTo('Section');
    expect(at(wizard)).toBe('One');
  });

  it('ends unknown where a guard ahead throws', async () => {
    const wizard = await started({
      A: (s, to) => s.linkTo(to.B),
      B: (s, to) => (s.asks('address'), s.linkTo(to.C, (a: any) => a.address.country === 'NL')),
      C: () => {},
    });
    expect([route(wizard), wizard.view.routeKnown]).toEqual([['A', 'B'], false]);
  });

  it('takes titles from properties and getters, and else the name', async () => {
    const wizard = await started({
      A: (s, to) => ((s.title = 'First'), s.linkTo(to.B)),
      B: (s, to) => (Object.defineProperty(s, 'title', { get: () => 'Second' }), s.linkTo(to.C)),
      C: () => {},
    });
    expect(wizard.view.steps.map(({ title }) => title)).toEqual(['First', 'Second', 'C']);
  });
});

describe('the view', () => {
  it('keeps the parts that a keystroke did not change', async () => {
    const wizard = await atReview();
    await wizard.goTo('Address');
    wizard.setAnswers({ address: 'E' });
    const before = wizard.view;
    wizard.setAnswers({ address: 'El' });
    expect(wizard.view.answers).not.toBe(before.answers);
    expect(wizard.view.steps).toBe(before.steps);
    expect(wizard.view.issues).toBe(before.issues);
    expect([before, before.steps, before.steps[0], before.answers].every(Object.isFrozen)).toBe(true);
  });

  it('is the same object, and tells nobody, when nothing changed', async () => {
    const wizard = await atReview();
    const views: unknown[] = [];
    wizard.subscribe((view) => views.push(view));
    wizard.setAnswers({ name: 'Ada' });
    expect(views).toEqual([wizard.view]);
    wizard.setAnswers({ name: 'Bea' });
    expect(views).toHaveLength(2);
  });

  it('is new after a reaction has changed a nested answer in place', async () => {
    const Add = trigger('add');
    const wizard = await started(
      { A: (s) => s.reactTo(Add, ({ switches }: any) => switches.items.push(1)) },
      { items: [] },
    );
    const before = wizard.view.answers;
    await wizard.fire(Add);
    expect(wizard.view.answers).not.toBe(before);
    expect(wizard.view.answers).toEqual({ items: [1] });
  });

  it("hands a subscriber's error to the observers, and navigates on", async () => {
    const errors: unknown[] = [];
    const wizard = await atReview();
    wizard.machine.observe({ onError: (error) => errors.push(error) });
    wizard.subscribe(({ step }) => {
      if (step?.stateName === 'Address') throw new Error('cannot draw');
    });
    expect(await wizard.previous()).toEqual(OK);
    expect(errors[0]).toMatchObject({ message: 'cannot draw' });
  });
});
