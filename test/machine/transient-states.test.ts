import { DefinitionError, FollowUpError, type State, trigger } from 'stateyard';
import { bare, type Classes, describeMachines, type Graph, namesOf, syncRig } from '../support/machines.js';
import { failureOf, throwing } from '../support/promises.js';

const boom = new Error('boom');
const Submit = trigger<string>('submit');
const Retry = trigger('retry');
const Cancel = trigger('cancel');

type OnRun = (context: Parameters<NonNullable<State<any>['onRun']>>[0], classes: Classes) => any;

function flow(onRun: OnRun, more: Graph[string] = bare): Graph {
  return {
    Form: (form, { Work }) => form.linkTo(Work).on(Submit),
    Work: (work, classes) => {
      work.linkTo(classes.Rejected, (s) => s.rejected, 'it was not rejected');
      work.linkTo(classes.Done);
      work.linkTo(classes.Work).on(Retry);
      work.linkTo(classes.Cancelled).on(Cancel);
      work.onRun = (context) => onRun(context, classes);
      more(work, classes);
    },
    Done: bare,
    Rejected: bare,
    Cancelled: bare,
    Failed: bare,
  };
}

describeMachines('onRun', (rig) => {
  async function submitted(graph: Graph, switches = {}) {
    const result = rig(graph, { switches });
    await result.machine.resetTo('Form');
    const error = await (async () => result.machine.fire(Submit, 'card'))().catch((thrown) => thrown);
    return { ...result, error };
  }

  it.each<[string, OnRun, object, string]>([
    ['nothing, for the first active link', bare, {}, 'Done'],
    ['nothing, when an earlier link is active', bare, { rejected: true }, 'Rejected'],
    ['a class', (_, { Done }) => Done, { rejected: true }, 'Done'],
    ['a trigger', () => Cancel, {}, 'Cancelled'],
  ])('may return %s', async (_, onRun, switches, expected) => {
    const { where, error } = await submitted(flow(onRun), switches);
    expect([where(), error]).toEqual([expected, undefined]);
  });

  it('rests when it returns nothing and has no plain link', async () => {
    const { machine, log } = rig({ A: (a) => (a.onRun = () => void log.push('run')) });
    await machine.start('A');
    await machine.tick();
    expect(log).toEqual(['A enter', 'run']);
  });

  it('fails as a follow-up when its link is refused, or when it names none', async () => {
    const refused = await submitted(flow((_, { Rejected }) => Rejected));
    expect(refused.error).toBeInstanceOf(FollowUpError);
    expect([refused.where(), refused.error.cause.reasons]).toEqual(['Work', ['it was not rejected']]);
    const wrong = await submitted(flow((_, { Failed }) => Failed));
    expect(wrong.error.cause).toBeInstanceOf(DefinitionError);
    expect(wrong.error.message).toMatch(/Work's onRun returned .*plain links/);
  });

  it('names the state when it returns a class that has a stateName', async () => {
    const { error } = await submitted(flow((_, { Failed }) => Failed));
    expect(error.message).toMatch('returned Failed.');
  });

  it('gets the payload that led there, also after a self-link', async () => {
    const payloads: unknown[] = [];
    await submitted(flow(({ payload }) => (payloads.push(payload) < 3 ? Retry : undefined)));
    expect(payloads).toEqual(['card', 'card', 'card']);
  });

  it('keeps its plain links to itself', async () => {
    const { machine } = await submitted(flow(throwing(boom)));
    expect([machine.activeTargetStates, namesOf(machine.inactiveTargetStates)]).toEqual([[], ['Rejected', 'Done']]);
    expect((await failureOf(() => machine.transitionTo('Done'))).reasons).toEqual([
      "only Work's onRun takes this link",
    ]);
  });

  it.each<[string, (machine: ReturnType<typeof rig>['machine']) => unknown, string]>([
    ['back', (machine) => machine.back(), 'Form'],
    ['resetTo', (machine) => machine.resetTo('Done'), 'Done'],
    ['a trigger', (machine) => machine.fire(Cancel), 'Cancelled'],
  ])('with no onError link fails the command with its own error, and %s still works', async (_, command, expected) => {
    const { machine, where, error } = await submitted(flow(throwing(boom)));
    expect(error).toBe(boom);
    expect(where()).toBe('Work');
    await command(machine);
    expect(where()).toBe(expected);
  });

  it('hands its error to the first onError link whose filter and guards pass', async () => {
    let heard: unknown;
    const { where, error } = await submitted(
      flow(throwing(boom), (work, { Done, Failed }) => {
        work.linkTo(Done).onError({ filter: (thrown) => thrown !== boom });
        work.linkTo(Done, () => false).onError();
        work
          .linkTo(Failed)
          .onError()
          .do((change) => (heard = change.error));
      }),
    );
    expect([where(), error, heard]).toEqual(['Failed', undefined, boom]);
  });

  it('with rethrow still fails the command, after the move', async () => {
    const { where, error } = await submitted(
      flow(throwing(boom), (work, { Failed }) => work.linkTo(Failed).onError({ rethrow: true })),
    );
    expect(where()).toBe('Failed');
    expect(error).toBe(boom);
  });

  it('puts a trigger that its state takes before its result', async () => {
    const { where, log } = await submitted(flow((context) => context.fire(Cancel)));
    expect(where()).toBe('Cancelled');
    expect(log).not.toContain('Done enter');
  });

  it('puts other follow-ups after its result', async () => {
    const { where } = await submitted({
      ...flow((context) => context.transitionTo('Form')),
      Done: (done, { Form }) => done.linkTo(Form),
    });
    expect(where()).toBe('Form');
  });
});

describe('StateMachine, given a promise', () => {
  const rejecting = () => Promise.reject(boom);

  it.each<[string, Graph[string], string]>([
    ['action of the link from A to B', (a, { B }) => a.linkTo(B).on(Cancel).do(rejecting), 'A'],
    ['reaction to cancel of A', (a) => a.reactTo(Cancel, rejecting), 'A'],
    ['onLeave of A', (a, { B }) => [a.linkTo(B).on(Cancel), (a.onLeave = rejecting)], 'B'],
    ['onRun of A', (a, { A }) => [a.linkTo(A).on(Cancel), (a.onRun = rejecting)], 'A'],
  ])('by the %s, names it and the async class', async (hook, A, expected) => {
    const { machine, log, where } = syncRig({ A, B: bare });
    machine.resetTo('A');
    const error = await failureOf(() => machine.fire(Cancel));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(new RegExp(`${hook} returned a promise.*AsyncStateMachine`));
    expect([where(), log.includes('B enter')]).toEqual([expected, expected === 'B']);
  });
});
