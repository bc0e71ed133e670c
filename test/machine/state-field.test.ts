import { DefinitionError, trigger, UnknownStateError } from 'stateyard';
import { bare, describeMachines, type Graph, namesOf } from '../support/machines.js';
import { failureOf } from '../support/promises.js';

const Pay = trigger('pay');
const graph: Graph = {
  Draft: (draft, { Sent }) => draft.linkTo(Sent),
  Sent: (sent, { Paid, Expired }) => [sent.linkTo(Paid).on(Pay), sent.linkTo(Expired).at((s) => s.due ?? null)],
  Paid: bare,
  Expired: bare,
};

describeMachines('stateField', (rig) => {
  const load = (switches: object) => rig(graph, { switches, stateField: 'status', activations: true });

  it.each([undefined, null, ''])('is not started while the field is %p, and start writes it', async (status) => {
    const { machine, switches } = load({ status });
    expect(machine.isStarted).toBe(false);
    await machine.start('Draft');
    expect(switches.status).toBe('Draft');
  });

  it('is where the field says with no hook, until activate', async () => {
    const { machine, log, where } = load({ status: 'Sent' });
    expect([where(), log]).toEqual(['Sent', []]);
    expect((await failureOf(() => machine.start('Draft'))).code).toBe('ALREADY_STARTED');
    await machine.activate();
    expect(log).toEqual(['Sent activate']);
  });

  it('is written when the state changes, and keeps no history', async () => {
    const { machine, switches } = load({ status: 'Draft' });
    const seen: string[] = [];
    machine.observe({ onLeave: () => seen.push(switches.status), onTransition: () => seen.push(switches.status) });
    await machine.transitionTo('Sent');
    expect([seen, machine.history, machine.canGoBack]).toEqual([['Draft', 'Sent'], [], false]);
  });

  it('follows a rollback silently, and deactivates the state that was left at the next command', async () => {
    const { machine, switches, log } = load({ status: 'Draft' });
    await machine.transitionTo('Sent');
    expect(machine.view.state?.stateName).toBe('Sent');
    log.length = 0;
    switches.status = 'Draft';
    expect([machine.view.state?.stateName, namesOf(machine.activeTargetStates), log]).toEqual(['Draft', ['Sent'], []]);
    await machine.tick();
    expect(log).toEqual(['Sent deactivate']);
  });

  it.each(['sent', 'Snet', 7])('refuses the stored name %p, and leaves the entity unchanged', async (status) => {
    const { machine, switches } = load({ status });
    expect(() => machine.currentState).toThrow(UnknownStateError);
    expect((await failureOf(() => machine.fire(Pay))).message).toMatch(/exact name.*(Did you mean Sent|holds 7)/);
    expect(switches).toEqual({ status });
  });

  it('can be reset or disposed while the field is wrong', async () => {
    const { machine, switches } = load({ status: 'Lost' });
    await machine.resetTo('Draft');
    expect(switches.status).toBe('Draft');
    switches.status = 'Lost';
    await machine.dispose();
    expect((await failureOf(() => machine.tick())).code).toBe('DISPOSED');
  });

  it('does not let an expired order be paid', async () => {
    const { machine, switches } = load({ status: 'Sent', due: -1 });
    expect([machine.canFire(Pay), switches.status]).toEqual([false, 'Sent']);
    await failureOf(() => machine.fire(Pay));
    expect(switches.status).toBe('Expired');
  });

  it('wakes a loaded entity once it is activated', async () => {
    const { machine, switches, clock } = load({ status: 'Sent', due: 50 });
    expect(clock.pending).toBe(0);
    await machine.activate();
    await clock.advanceAsync(50);
    expect(switches.status).toBe('Expired');
  });

  it('may be a getter and a setter', async () => {
    const { machine, switches } = rig(graph, {
      switches: { row: { state: 'Draft' } },
      stateField: { get: (s) => s.row.state, set: (s, name) => (s.row.state = name) },
    });
    await machine.transitionTo('Sent');
    expect(switches.row.state).toBe('Sent');
  });

  it("refuses after, a state's or anyState's, and points to at", () => {
    const stateField = 'status';
    expect(() => rig({ A: (a, { A }) => a.linkTo(A).after(5) }, { stateField })).toThrow(/A has an after link.*use at/);
    expect(() => rig(graph, { stateField, anyState: (any, { Paid }) => any.linkTo(Paid).after(5) })).toThrow(
      DefinitionError,
    );
  });
});
