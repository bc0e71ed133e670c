import { StateMachine } from 'stateyard';
import { Account, pages } from './pages.js';

const machine = new StateMachine(pages, { email: '', business: false });

function next(): void {
  const [target] = machine.activeTargetStates;
  if (target) machine.transitionTo(target);
}

function previous(): void {
  if (machine.canGoBack) machine.back();
}

function show(action: string): void {
  console.log(`${action}: ${machine.currentState.title}`);
  if (machine.canGoBack) console.log(`  previous  ${machine.history.at(-1)?.title}`);
  for (const page of machine.activeTargetStates) console.log(`  next      ${page.title}`);
  for (const page of machine.inactiveTargetStates) {
    console.log(`  disabled  ${page.title} (${machine.whyNot(page).join('; ')})`);
  }
}

machine.start(Account);
show('Start');

machine.setSwitches({ email: 'ada@example.com', business: true });
show('Fill in as a business');

next();
show('Next');

previous();
machine.setSwitches({ business: false });
show('Previous, and untick "business"');

next();
show('Next');

next();
show('Next');
