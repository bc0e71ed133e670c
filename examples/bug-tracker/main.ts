import { StateMachine } from 'stateyard';
import { Assign, type Bug, bugStates, Close, Open, Reopen, Upvote } from './bug.js';

const bug: Bug = { assignee: undefined, votes: 0 };
const machine = new StateMachine(bugStates, bug);

function show(action: string): void {
  const path = machine.hierarchy.map((state) => state.stateName).join(' > ');
  const buttons = machine.permittedTriggers.map((trigger) => `[${trigger.name}]`).join(' ');
  console.log(`${action}: ${path}, assignee ${bug.assignee ?? 'none'}, votes ${bug.votes}\n  ${buttons}`);
}

machine.start(Open);
show('Report');

machine.fire(Assign, { to: 'frontend' });
show('Assign');

machine.fire(Upvote);
show('Upvote');

machine.fire(Assign, { to: 'backend' });
show('Assign again');

machine.fire(Close);
show('Close');
console.log(`  no upvote: ${machine.whyNot(Upvote).join('; ')}`);

machine.fire(Reopen);
show('Reopen');
