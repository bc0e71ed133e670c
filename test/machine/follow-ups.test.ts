import { DefinitionError, FollowUpError, NotificationError, type StateContext, trigger } from 'stateyard';
import { bare, describeMachines, type Graph } from '../support/machines.js';
import { failureOf, settled, throwing } from '../support/promises.js';

const boom = new Error('boom');
const Say = trigger<string>('say');

describeMachines('follow-ups', (rig) => {
  it('come in order once the move is complete, then onRun, then auto links', async () => {
    const { machine, log } = rig({
      A: (a, { B }) => {
        a.reactTo(Say, ({ payload }) => log.push(payload));
        a.linkTo(B).auto();
        a.onRun = () => void log.push('run');
        a.onEnter = ({ fire, fireFirst }) => {
          fire(Say, 'one');
          void machine.fire(Say, 'two');
          fireFirst(Say, 'urgent');
        };
      },
      B: bare,
    });
    machine.observe({ onEnter: ({ to }) => log.push(`entered ${to.stateName}`) });
    await machine.start('A');
    expect(log).toEqual(['entered A', 'urgent', 'one', 'two', 'run', 'A leave', 'B enter', 'entered B']);
  });

  it('given by an action are judged in the new state', async () => {
    const { machine, where } = rig({
      A: (a, { B, C }) => a.linkTo(B).do((change) => change.transitionTo(C)),
      B: (b, { C }) => b.linkTo(C),
      C: bare,
    });
    await machine.start('A');
    await machine.transitionTo('B');
    expect(where()).toBe('C');
  });

  it('given by an action that then throws are dropped', async () => {
    const { machine, where } = rig({
      A: (a, { B, C }) => {
        a.linkTo(C);
        a.linkTo(B).do((change) => {
          change.transitionTo(C);
          throw boom;
        });
      },
      B: bare,
      C: bare,
    });
    await machine.start('A');
    expect(await failureOf(() => machine.transitionTo('B'))).toBe(boom);
    expect(where()).toBe('A');
  });

  it('that leave a transient state spare it its onRun', async () => {
    const { machine, log } = rig({
      A: (a, { B }) => {
        a.linkTo(B).on(Say);
        a.onEnter = (change) => change.fire(Say, 'away');
        a.onRun = () => void log.push('run');
      },
      B: bare,
    });
    await machine.start('A');
    expect(log).toEqual(['A leave', 'B enter']);
  });

  it('that fail drop all behind them, and the move stands', async () => {
    const { machine, log, where } = rig({
      A: (a, { B }) => {
        a.reactTo(Say, () => log.push('said'));
        a.linkTo(B).auto();
        a.onRun = () => void log.push('run');
        a.onEnter = (change) => {
          change.transitionTo('A');
          change.fire(Say, 'late');
        };
      },
      B: bare,
    });
    const error = await failureOf(() => machine.start('A'));
    expect(error).toBeInstanceOf(FollowUpError);
    expect([error.cause.code, where(), log]).toEqual(['INVALID_TRANSITION', 'A', []]);
  });

  it('that fail do not drop a dispose', async () => {
    const { machine, log } = rig({
      A: (a) => {
        a.onDispose = () => log.push('disposed');
        a.onEnter = (change) => {
          change.transitionTo('A');
          void machine.dispose();
        };
      },
    });
    await failureOf(() => machine.start('A'));
    await settled();
    expect(log).toEqual(['disposed']);
  });

  it('that fail come last among the errors of notifications', async () => {
    const { machine } = rig({
      A: (a, { A }) => {
        a.linkTo(A).auto().do(throwing('auto'));
        a.onEnter = throwing(boom);
      },
    });
    const error = await failureOf(() => machine.start('A'));
    expect(error).toBeInstanceOf(NotificationError);
    expect(error.errors).toEqual([boom, expect.any(FollowUpError)]);
    expect(error.errors[1].cause).toBe('auto');
  });

  it("raise an auto link's own error when nothing has moved", async () => {
    const { machine } = rig({ A: (a, { A }) => a.linkTo(A).auto().do(throwing(boom)) });
    await machine.resetTo('A');
    expect(await failureOf(() => machine.tick())).toBe(boom);
  });

  it('do not grow the stack', async () => {
    const { machine, switches } = rig(
      {
        A: (a, { A }) => {
          a.linkTo(A);
          a.onEnter = (change) => ++change.switches.count < 9_999 && change.transitionTo(A);
        },
      },
      { switches: { count: 0 } },
    );
    await machine.start('A');
    expect(switches.count).toBe(9_999);
  });

  it.each<[string, Graph[string]]>([
    ['auto links', (b, { A }) => b.linkTo(A).auto()],
    ['onRun', (b, { A }) => [b.linkTo(A), (b.onRun = bare)]],
    ['commands', (b, { A }) => [b.linkTo(A), (b.onEnter = (change) => change.transitionTo(A))]],
    ['timers', (b, { A }) => b.linkTo(A).after(0)],
  ])('end in an error that names a cycle of %s', async (_, B) => {
    const { machine } = rig({ A: (a, { B }) => a.linkTo(B).auto(), B, Safe: bare });
    const error = await failureOf(() => machine.start('A'));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(/10,000 moves.*(A → B → A|B → A → B)/);
    await machine.resetTo('Safe');
    expect(machine.isIn('Safe')).toBe(true);
  });

  it('become commands of their own when a kept context gives them at rest, and report their errors', async () => {
    let kept!: StateContext<unknown>;
    const { machine, reported, where } = rig({
      A: (a, { B }) => {
        a.linkTo(B);
        a.onEnter = (change) => (kept = change);
      },
      B: bare,
    });
    await machine.start('A');
    kept.transitionTo('B');
    await settled();
    kept.transitionTo('B');
    await settled();
    expect([where(), reported.map((error) => error.code)]).toEqual(['B', ['INVALID_TRANSITION']]);
  });
});
