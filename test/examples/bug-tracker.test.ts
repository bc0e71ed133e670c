import { StateMachine } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import {
  Assign,
  Assigned,
  type Bug,
  bugStates,
  Close,
  Open,
  Reopen,
  Unassign,
  Upvote,
} from '../../examples/bug-tracker/bug.js';
import { runMain } from './run-main.js';

function assignedBug() {
  const bug: Bug = { assignee: undefined, votes: 0 };
  const machine = new StateMachine(bugStates, bug);
  machine.start(Open);
  machine.fire(Assign, { to: 'frontend' });
  const moves: string[] = [];
  machine.observe({ onEnter: ({ to }) => moves.push(to.stateName) });
  return { bug, machine, moves };
}

describe('the bug-tracker example', () => {
  it('takes the assignee from the trigger, and is still open', () => {
    const { bug, machine } = assignedBug();
    expect(bug.assignee).toBe('frontend');
    expect(machine.currentState).toBeInstanceOf(Assigned);
    expect(machine.isIn(Open)).toBe(true);
  });

  it('counts an upvote without moving', () => {
    const { bug, machine, moves } = assignedBug();
    machine.fire(Upvote);
    expect(bug.votes).toBe(1);
    expect(moves).toEqual([]);
  });

  it('moves for a new assignee, but not for the same one', () => {
    const { bug, machine, moves } = assignedBug();
    machine.fire(Assign, { to: 'frontend' });
    expect(moves).toEqual([]);
    machine.fire(Assign, { to: 'backend' });
    expect(moves).toEqual(['Assigned']);
    expect(bug.assignee).toBe('backend');
  });

  it('has no assignee once it is unassigned', () => {
    const { bug, machine, moves } = assignedBug();
    machine.fire(Unassign);
    expect(moves).toEqual(['Open']);
    expect(bug.assignee).toBeUndefined();
  });

  it('can only be reopened once it is closed', () => {
    const { bug, machine } = assignedBug();
    machine.fire(Close);
    expect(machine.permittedTriggers).toEqual([Reopen]);
    machine.fire(Reopen);
    expect(bug.assignee).toBeUndefined();
  });

  it('has a valid graph', () => {
    assertValid(assignedBug().machine, { start: Open });
  });

  it('prints its walk', () => {
    expect(runMain('bug-tracker')).toContain('Assign again: Open > Assigned, assignee backend, votes 1');
  });
});
