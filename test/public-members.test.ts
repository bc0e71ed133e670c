import {
  type Clock,
  DefinitionError,
  FollowUpError,
  InvalidTransitionError,
  IssuesError,
  ManualStateProvider,
  NotificationError,
  SnapshotError,
  StateMachine,
  StateMachineError,
  stateGroup,
  UnknownStateError,
} from 'stateyard';
import { validate } from 'stateyard/graph';
import { ConflictError } from 'stateyard/store';
import { bare, classesOf, type Graph } from './support/machines.js';

function machineOf(graph: Graph, clock?: Clock) {
  const machine = new StateMachine<any>(new ManualStateProvider(Object.values<any>(classesOf(graph))), {}, { clock });
  machine.start('A');
  return machine;
}

it('a group has the name that it was given', () => {
  expect(stateGroup('lights').name).toBe('lights');
});

it("a machine sets and cancels its timer on a clock of the user's own", () => {
  const calls: string[] = [];
  let time = 1000;
  let ring = () => {};
  const clock: Clock = {
    now: () => time,
    schedule(callback, milliseconds) {
      calls.push(`set ${milliseconds}`);
      ring = callback;
      return () => calls.push(`cancel ${milliseconds}`);
    },
  };
  const machine = machineOf({ A: (s, { B }) => s.linkTo(B).after(30), B: (s, { A }) => s.linkTo(A).after(70) }, clock);
  time += 30;
  ring();
  expect(machine.isIn('B')).toBe(true);
  machine.dispose();
  expect(calls.filter((call) => call !== 'cancel 30')).toEqual(['set 30', 'set 70', 'cancel 70']);
});

it('the view says when the machine can go forward', () => {
  const machine = machineOf({ A: (s, { B }) => s.linkTo(B), B: bare });
  machine.transitionTo('B');
  expect([machine.view.canGoBack, machine.view.canGoForward]).toEqual([true, false]);
  machine.back();
  expect([machine.view.canGoBack, machine.view.canGoForward]).toEqual([false, true]);
});

it("a problem's message names its state", () => {
  const problems = validate(machineOf({ A: bare, Island: bare }), { start: 'A', ends: ['A', 'Island'] });
  expect(problems).toEqual([{ code: 'unreachable', state: 'Island', message: expect.stringContaining('Island') }]);
});

describe('an error that a user makes', () => {
  it.each([
    ['FAILED', StateMachineError],
    ['INVALID_DEFINITION', DefinitionError],
    ['UNKNOWN_STATE', UnknownStateError],
    ['INVALID_TRANSITION', InvalidTransitionError],
    ['NOTIFICATION_FAILED', NotificationError],
    ['FOLLOW_UP_FAILED', FollowUpError],
    ['INVALID_SNAPSHOT', SnapshotError],
    ['CONFLICT', ConflictError],
  ])('has the code %s, and keeps its message and cause', (code, Type) => {
    const error = new Type('no', { cause: 'why' });
    expect(error).toBeInstanceOf(StateMachineError);
    expect([error.name, error.code, error.message, error.cause]).toEqual([Type.name, code, 'no', 'why']);
  });

  it('keeps its issues, and joins their messages', () => {
    const issues = [{ message: 'declined', field: 'card', path: ['card', 'number'] }, { message: 'try later' }];
    const error = new IssuesError(issues);
    expect([error.code, error.issues, error.message]).toEqual(['ISSUES', issues, 'declined; try later']);
  });
});
