import { trigger } from 'stateyard';
import { bare, describeMachines, type Graph } from '../support/machines.js';
import { failureOf, settled, throwing } from '../support/promises.js';

const Go = trigger('go');
const timed: Graph = { A: (a, { B }) => [a.linkTo(B), a.linkTo(B).after(5)], B: (b, { A }) => b.linkTo(A).after(5) };

describeMachines('dispose', (rig) => {
  it('deactivates, then disposes each state once, visited or not, even if one throws', async () => {
    const { machine, log } = rig(
      { A: (a) => (a.onDispose = throwing('no')), B: (b) => (b.onDispose = () => log.push('B dispose')) },
      { activations: true },
    );
    await machine.start('A');
    log.length = 0;
    expect((await failureOf(() => machine.dispose())).errors).toEqual(['no']);
    await machine.dispose();
    expect(log).toEqual(['A deactivate', 'B dispose']);
  });

  it('stops the timers, empties the lists, and makes other commands throw', async () => {
    const { machine, clock } = rig(timed);
    await machine.start('A');
    const snapshot = machine.snapshot();
    await machine.dispose();
    for (const command of [
      () => machine.start('A'),
      () => machine.resetTo('A'),
      () => machine.transitionTo('B'),
      () => machine.tryTransitionTo('B'),
      () => machine.back(),
      () => machine.forward(),
      () => machine.fire(Go),
      () => machine.setSwitches({ late: true }),
      () => machine.tick(),
      () => machine.activate(),
      () => machine.deactivate(),
      () => machine.restore(snapshot),
    ]) {
      expect((await failureOf(command)).code).toBe('DISPOSED');
    }
    expect([clock.pending, machine.activeTargetStates, machine.switches]).toEqual([0, [], {}]);
  });

  it('in mid-move lets the move complete, and leaves no timer and no active state', async () => {
    const { machine, clock, log, reported } = rig(timed, { activations: true });
    await machine.resetTo('A');
    machine.observe({ onLeave: () => void machine.dispose() });
    await Promise.resolve(machine.transitionTo('B')).catch((error) => expect(error.code).toBe('ABORTED'));
    await settled();
    expect(log).toEqual(['A leave', 'B enter', 'B activate', 'B deactivate']);
    expect([clock.pending, reported]).toEqual([0, []]);
  });

  it('from a subscriber leaves no timer', async () => {
    const { machine, clock, reported } = rig(timed);
    await machine.start('A');
    machine.subscribe((view) => view.state?.stateName === 'B' && machine.dispose());
    await clock.advanceAsync(5);
    expect([clock.pending, reported]).toEqual([0, []]);
  });

  it('may be called again by onDispose', async () => {
    const { machine, log } = rig({ A: (a) => (a.onDispose = () => log.push('dispose') && machine.dispose()), B: bare });
    await machine.dispose();
    expect(log).toEqual(['dispose']);
  });
});
