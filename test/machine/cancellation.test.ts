import { jest } from '@jest/globals';
import { FollowUpError, type StateContext, trigger } from 'stateyard';
import { asyncRig, bare, type Graph, type Options } from '../support/machines.js';
import { failureOf, forever, gate, settled, throwing, watch } from '../support/promises.js';

const boom = new Error('boom');
const Submit = trigger('submit');
const Cancel = trigger('cancel');
const Other = trigger('other');

/** A machine that has been submitted, and now awaits the `onRun` of Work. */
async function working(more: Graph[string] = bare, options: Options = {}, graph: Graph = {}) {
  const runs: (ReturnType<typeof gate<any>> & { context: StateContext<any> })[] = [];
  const rig = asyncRig(
    {
      Form: (form, { Work }) => [form.linkTo(Work).on(Submit), form.linkTo(Work)],
      Work: (work, classes) => {
        work.onRun = (context) => runs[runs.push({ ...gate<any>(), context }) - 1]!.promise;
        more(work, classes);
        work.linkTo(classes.Done);
        work.linkTo(classes.Form).on(Cancel);
        work.linkTo(classes.Late).after(100);
        work.linkTo(classes.Late, (s) => s.offline).auto();
        work.ignoreTrigger(Submit);
      },
      Done: (done, { Form }) => [done.linkTo(Form), done.linkTo(Form).on(Other)],
      Late: bare,
      Failed: bare,
      ...graph,
    },
    options,
  );
  await rig.machine.resetTo('Form');
  const snapshot = rig.machine.snapshot();
  const command = watch(rig.machine.fire(Submit));
  return { ...rig, command, snapshot, runs, run: runs[0]!, signal: runs[0]!.context.signal };
}

type Working = Awaited<ReturnType<typeof working>>;
const catching: Graph[string] = (work, { Failed }) => work.linkTo(Failed).onError();

describe('while onRun is awaited', () => {
  it('subscribers have been told, and the command settles only at rest', async () => {
    const { machine, command, run, clock, signal } = await working();
    const views: string[] = [];
    machine.subscribe(({ state, busy }) => views.push(`${state?.stateName} ${busy}`));
    await settled();
    expect(command.outcome).toBe('pending');
    run.open(undefined);
    await settled();
    expect([command.outcome, clock.pending, signal.aborted]).toEqual(['resolved', 0, false]);
    expect(views).toEqual(['Work true', 'Done false']);
  });

  it('a second submit is ignored at once', async () => {
    const { machine, command, runs, signal } = await working();
    await machine.fire(Submit);
    expect([command.outcome, runs.length, signal.aborted, machine.busy]).toEqual(['pending', 1, false, true]);
  });

  it('other commands wait, in order, and a trigger that the state takes passes them', async () => {
    const { machine, run, log } = await working();
    const queued = [watch(machine.fire(Other)), watch(machine.back())];
    await machine.fire(Submit);
    expect(queued.map(({ outcome }) => outcome)).toEqual(['pending', 'pending']);
    run.open(undefined);
    await settled();
    expect(log.filter((line) => line.endsWith('enter'))).toEqual([
      'Work enter',
      'Done enter',
      'Form enter',
      'Done enter',
    ]);
  });

  describe.each<[string, (rig: Working) => unknown, string]>([
    ['a trigger', ({ machine }) => machine.fire(Cancel), 'Form'],
    ['a timer', ({ clock }) => clock.advance(100), 'Late'],
    ['an auto link', ({ machine }) => machine.setSwitches({ offline: true }), 'Late'],
  ])('%s', (_, cut, expected) => {
    it.each(['result', 'failure'])('cuts it short at once, and its late %s is discarded', async (late) => {
      const rig = await working(catching);
      await cut(rig);
      await settled();
      expect([rig.where(), rig.command.outcome, rig.signal.aborted]).toEqual([expected, 'resolved', true]);
      rig.run.context.fire(Submit);
      if (late === 'result') rig.run.open(rig.classes.Done);
      else rig.run.fail(boom);
      await settled();
      expect([rig.where(), rig.reported, rig.machine.busy, rig.clock.pending]).toEqual([expected, [], false, 0]);
    });
  });

  it('the result of an earlier visit does not end a later one', async () => {
    const { machine, runs, where } = await working();
    await machine.fire(Cancel);
    const second = watch(machine.fire(Submit));
    runs[0]!.open(undefined);
    await settled();
    expect([where(), second.outcome]).toEqual(['Work', 'pending']);
    runs[1]!.open(undefined);
    await settled();
    expect([where(), second.outcome]).toEqual(['Done', 'resolved']);
  });

  it('a link whose action refuses leaves the work alone, even if that ends meanwhile', async () => {
    const action = gate();
    const { machine, run, signal, command, where } = await working((work, { Form }) =>
      work
        .linkTo(Form)
        .on(Other)
        .do(() => action.promise),
    );
    const other = watch(machine.fire(Other));
    run.open(undefined);
    await settled();
    expect([where(), signal.aborted]).toEqual(['Work', false]);
    action.fail(boom);
    await settled();
    expect([other.outcome, command.outcome, where()]).toEqual(['boom', 'resolved', 'Done']);
  });

  it('the command that was cut short has no part in what follows', async () => {
    const action = jest.fn(throwing(boom));
    const { machine, command } = await working(
      (work, { Failed }) => work.linkTo(Failed).on(Other),
      {},
      {
        Failed: (failed, { Done }) => failed.linkTo(Done).auto().do(action),
      },
    );
    expect(await failureOf(machine.fire(Other))).toBeInstanceOf(FollowUpError);
    await settled();
    expect([command.outcome, action.mock.calls.length]).toEqual(['resolved', 1]);
  });

  it('a trigger that onRun itself fires later is a follow-up of the same command', async () => {
    const { run, command, reported, signal } = await working(
      (work, { Failed }) => work.linkTo(Failed).on(Other),
      {},
      {
        Failed: (failed) => (failed.onEnter = throwing(boom)),
      },
    );
    run.context.fire(Other);
    await settled();
    expect([command.error?.errors, reported, signal.aborted]).toEqual([[boom], [], true]);
  });

  it('any other command that onRun gives waits for its result', async () => {
    const { run, command, where } = await working();
    run.context.transitionTo('Form');
    await settled();
    expect(where()).toBe('Work');
    run.open(undefined);
    await settled();
    expect([where(), command.outcome]).toEqual(['Form', 'resolved']);
  });

  it("a command from the signal's listener comes after the move that aborted it", async () => {
    const { machine, signal, runs, where } = await working();
    signal.addEventListener('abort', () => void machine.fire(Submit));
    const cancel = watch(machine.fire(Cancel));
    runs[1]!.open(undefined);
    await settled();
    expect([where(), cancel.outcome]).toEqual(['Done', 'resolved']);
  });
});

describe('abort, during onRun', () => {
  it('rejects the command, and leaves the machine in the state', async () => {
    const { machine, command, signal, run, where } = await working();
    machine.abort('the user left');
    run.open(undefined);
    await settled();
    expect([command.outcome, signal.reason, where(), machine.busy]).toEqual([
      'ABORTED',
      'the user left',
      'Work',
      false,
    ]);
  });

  it('lets an onError link take over', async () => {
    const { machine, command, where } = await working(catching);
    const errors: any[] = [];
    machine.observe({ onEnter: ({ error }) => errors.push(error) });
    machine.abort();
    await settled();
    expect([command.outcome, where(), errors[0].code]).toEqual(['resolved', 'Failed', 'ABORTED']);
  });

  it('works from a reaction', async () => {
    const rig: Working = await working((work) => work.reactTo(Other, () => rig.machine.abort()));
    await rig.machine.fire(Other);
    await settled();
    expect(rig.command.outcome).toBe('ABORTED');
  });

  it('rejects as aborted while the link that follows awaits its action', async () => {
    const { machine, command, run, where } = await working((work, { Done }) => work.linkTo(Done).do(forever));
    run.open(undefined);
    await settled();
    machine.abort();
    await settled();
    expect([command.outcome, where()]).toEqual(['ABORTED', 'Work']);
  });

  it('does not crash the program when a timer began the work', async () => {
    jest.useFakeTimers();
    try {
      const { machine, clock } = asyncRig(
        { A: (a, { Work }) => a.linkTo(Work).after(5), Work: (work) => (work.onRun = forever) },
        { observers: [] },
      );
      await machine.start('A');
      clock.advance(5);
      machine.abort();
      expect([machine.busy, jest.getTimerCount()]).toEqual([false, 0]);
    } finally {
      jest.useRealTimers();
    }
  });

  it('never starts an onRun that was still to come', async () => {
    const onRun = jest.fn(bare);
    const { machine, where } = asyncRig({
      Work: (work, classes) => [catching(work, classes), Object.assign(work, { onEnter: forever, onRun })],
      Failed: bare,
    });
    const starting = machine.start('Work');
    machine.abort();
    await starting;
    expect([where(), onRun.mock.calls]).toEqual(['Failed', []]);
  });
});

describe.each<[string, (rig: Working) => Promise<void>]>([
  ['resetTo', ({ machine }) => machine.resetTo('Form')],
  ['restore', ({ machine, snapshot }) => machine.restore(snapshot)],
  ['dispose', ({ machine }) => machine.dispose()],
])('%s, during onRun', (name, replace) => {
  it('rejects the command and the queue, takes no onError link, and discards a late failure', async () => {
    const rig = await working(catching);
    const queued = watch(rig.machine.back());
    await replace(rig);
    rig.run.fail(boom);
    await settled();
    expect([rig.command.outcome, queued.outcome, rig.signal.aborted]).toEqual(['ABORTED', 'ABORTED', true]);
    expect([rig.log, rig.reported, rig.clock.pending]).toEqual([['Form leave', 'Work enter'], [], 0]);
  });

  it("goes ahead of a command from the signal's listener", async () => {
    const rig = await working((work, { Work }) => work.linkTo(Work).on(Other));
    let late!: { outcome: string };
    rig.signal.addEventListener('abort', () => (late = watch(rig.machine.fire(Other))));
    const replacing = watch(replace(rig));
    await settled();
    expect([replacing.outcome, rig.runs.length]).toEqual(['resolved', 1]);
    expect(late.outcome).toBe(name === 'dispose' ? 'DISPOSED' : 'INVALID_TRANSITION');
  });

  it('rejects the command also when a reaction gives it', async () => {
    const rig: Working = await working((work) => work.reactTo(Other, () => void replace(rig)));
    await rig.machine.fire(Other);
    await settled();
    expect([rig.command.outcome, rig.machine.busy]).toEqual(['ABORTED', false]);
  });
});

describe('a reset or a restore that is refused', () => {
  it('does not cost the work in hand', async () => {
    const { machine, snapshot, signal, run, command } = await working(
      bare,
      {},
      {
        Failed: (failed, { Done }) => failed.linkTo(Done).after(() => NaN),
      },
    );
    expect((await failureOf(machine.resetTo('Nowhere'))).code).toBe('UNKNOWN_STATE');
    expect((await failureOf(machine.resetTo('Failed'))).code).toBe('INVALID_TIME');
    expect((await failureOf(machine.restore({ ...snapshot, version: 9 }))).code).toBe('NEWER_VERSION');
    run.open(undefined);
    await settled();
    expect([signal.aborted, command.outcome]).toEqual([false, 'resolved']);
  });
});
