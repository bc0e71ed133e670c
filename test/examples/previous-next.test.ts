import { StateMachine } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import { Account, Company, Confirm, Done, pages, type SignUp } from '../../examples/previous-next/pages.js';
import { runMain } from './run-main.js';

function setUp(changes: Partial<SignUp> = {}) {
  const machine = new StateMachine(pages, { email: 'a@example.com', business: false, ...changes });
  machine.start(Account);
  return machine;
}

describe('the previous-next example', () => {
  it('disables every next page until there is an email', () => {
    const machine = setUp({ email: '' });
    expect(machine.activeTargetStates).toEqual([]);
    expect(machine.inactiveTargetStates.map((page) => page.title)).toEqual(['Your company', 'Check and confirm']);
    expect(machine.whyNot(Confirm)).toEqual(['an email is needed']);
  });

  it('asks a business for its company, and goes back the same way', () => {
    const machine = setUp({ business: true });
    expect(machine.canTransitionTo(Confirm)).toBe(false);
    machine.transitionTo(Company);
    machine.transitionTo(Confirm);
    machine.back();
    expect(machine.currentState).toBeInstanceOf(Company);
  });

  it('does not go back to a page that was skipped', () => {
    const machine = setUp();
    machine.transitionTo(Confirm);
    machine.back();
    expect(machine.currentState).toBeInstanceOf(Account);
  });

  it('has no way back from the end', () => {
    const machine = setUp();
    machine.transitionTo(Confirm);
    machine.transitionTo(Done);
    expect(machine.canGoBack).toBe(false);
  });

  it('has a valid graph', () => {
    assertValid(setUp(), { start: Account });
  });

  it('prints its walk', () => {
    const output = runMain('previous-next');
    expect(output).toContain('disabled  Check and confirm (the company comes first)');
    expect(output).toMatch(/Next: Welcome\n$/);
  });
});
