import { NotificationError, trigger } from 'stateyard';
import { asyncRig, bare, type Graph } from '../support/machines.js';
import { failureOf, forever, gate, settled, watch } from '../support/promises.js';

const boom = new Error('boom');
const Go = trigger('go');

/** A → B → C, where `slow` is called as the named part of the first move. */
function line(part: 'action' | 'onLeave' | 'onEnter', slow: (change: any) => unknown): Graph {
  return {
    A: (a, { B }) => {
      a.linkTo(B).do(part === 'action' ? slow : bare);
      if (part === 'onLeave') a.onLeave = slow;
    },
    B: (b, { C }) => {
      b.linkTo(C);
      if (part === 'onEnter') b.onEnter = slow;
    },
    C: bare,
  };
}

async function inA(graph: Graph, options = {}) {
  const rig = asyncRig(graph, options);
  await rig.machine.resetTo('A');
  return rig;
}

describe('AsyncStateMachine', () => {
  it('runs at once up to the first promise, and is busy only from then on', async () => {
    const { promise, open } = gate();
    const { machine, where } = await inA(line('onEnter', () => promise));
    const views: string[] = [];
    machine.subscribe(({ state, busy }) => views.push(`${state?.stateName} ${busy}`));
    const move = machine.transitionTo('B');
    expect([where(), machine.busy]).toEqual(['B', true]);
    open();
    await move;
    void machine.transitionTo('C');
    expect([where(), machine.busy]).toEqual(['C', false]);
    expect(views).toEqual(['A false', 'B true', 'B false', 'C false']);
  });

  it('stays busy between two waits', async () => {
    const seen: boolean[] = [];
    const { machine } = await inA(line('onLeave', settled));
    machine.observe({ onTransition: () => seen.push(machine.busy, machine.view.busy), onEnter: settled });
    await machine.transitionTo('B');
    expect([...seen, machine.view.busy]).toEqual([true, true, false]);
  });

  it('awaits an action, which can refuse by rejecting', async () => {
    const { machine, log, where } = await inA(line('action', () => Promise.reject(boom)));
    machine.subscribe(bare);
    expect(await failureOf(machine.transitionTo('B'))).toBe(boom);
    expect([where(), log, machine.view.busy]).toEqual(['A', [], false]);
  });

  it('judges each command when its turn comes, and gives each its own outcome', async () => {
    const { machine, where } = await inA(line('action', settled));
    const outcomes = await Promise.allSettled([
      machine.transitionTo('B'),
      machine.transitionTo('B'),
      machine.tryTransitionTo('A'),
      machine.tryTransitionTo('C'),
    ]);
    expect(outcomes).toMatchObject([
      { status: 'fulfilled', value: undefined },
      { reason: { code: 'INVALID_TRANSITION' } },
      { value: false },
      { value: true },
    ]);
    expect(where()).toBe('C');
  });

  it('assigns switches at once, even while busy', async () => {
    const { machine, switches } = await inA(line('action', settled));
    const commands = [machine.transitionTo('B'), machine.setSwitches({ now: true })];
    expect(switches.now).toBe(true);
    await Promise.all(commands);
  });

  it('lets a timer of the visit that is ending come to nothing', async () => {
    const { promise, open } = gate();
    const { machine, clock, where } = await inA({
      A: (a, { A, Late }) => [a.linkTo(A).do(() => promise), a.linkTo(Late).after(10)],
      Late: bare,
    });
    const move = machine.transitionTo('A');
    clock.advance(10);
    open();
    await move;
    await clock.advanceAsync(9);
    expect(where()).toBe('A');
  });

  it('takes no timer that rang while deactivate was at work', async () => {
    const { machine, clock, where } = await inA({
      A: (a, { Late }) => [a.linkTo(Late).after(10), (a.onDeactivate = settled)],
      Late: bare,
    });
    await machine.activate();
    const done = machine.deactivate();
    clock.advance(10);
    await done;
    expect([where(), machine.busy]).toEqual(['A', false]);
  });
});

describe('abort, during a move', () => {
  it('does nothing at rest', async () => {
    const { machine, where } = await inA(line('action', settled));
    machine.abort();
    await machine.transitionTo('B');
    expect(where()).toBe('B');
  });

  it('refuses an awaited action, aborts its signal, and lets the queue go on', async () => {
    let signal!: AbortSignal;
    const { promise, fail } = gate();
    const { machine, log, where } = await inA(line('action', (change) => ((signal = change.signal), promise)));
    const commands = [watch(machine.transitionTo('B')), watch(machine.tick())];
    machine.abort(boom);
    fail(new Error('late'));
    await settled();
    expect(commands).toMatchObject([{ outcome: 'ABORTED', error: { cause: boom } }, { outcome: 'resolved' }]);
    expect([where(), log, signal.reason, machine.busy]).toEqual(['A', [], boom, false]);
  });

  it('completes a move whose notifications have begun, without awaiting them', async () => {
    const { machine, log, where } = await inA(line('onLeave', forever));
    machine.observe({ onEnter: () => Promise.reject(boom) });
    const move = machine.transitionTo('B');
    machine.abort();
    expect((await failureOf(move)).code).toBe('ABORTED');
    expect([where(), log]).toEqual(['B', ['B enter']]);
  });

  it('ends a dispose that hangs', async () => {
    const { machine, log } = await inA({
      A: (a) => (a.onDispose = forever),
      B: (b) => (b.onDispose = () => log.push('B')),
    });
    const disposing = machine.dispose();
    machine.abort();
    expect([(await failureOf(disposing)).code, log]).toEqual(['ABORTED', ['B']]);
  });
});

describe.each(['resetTo', 'restore', 'dispose'] as const)('%s, during a move', (name) => {
  async function replacing(graph: Graph) {
    const rig = await inA(graph);
    const snapshot = rig.machine.snapshot();
    const replace = () => (name === 'restore' ? rig.machine.restore(snapshot) : rig.machine[name]('A'));
    return { ...rig, replace };
  }

  it.each([
    ['action', []],
    ['onLeave', ['B enter']],
    ['onEnter', ['A leave']],
  ] as const)('does not wait for a hanging %s, and rejects it and the queue', async (part, expected) => {
    const { machine, log, replace } = await replacing(line(part, forever));
    const commands = [watch(machine.transitionTo('B')), watch(machine.transitionTo('C'))];
    await replace();
    await settled();
    expect(commands.map(({ outcome }) => outcome)).toEqual(['ABORTED', 'ABORTED']);
    expect([log, machine.busy]).toEqual([expected, false]);
    if (name !== 'dispose') expect(machine.isIn('A')).toBe(true);
  });

  it.each([
    ['action', 'ABORTED'],
    ['onEnter', 'resolved'],
  ] as const)("settles a hook's own commands, one of them in its %s", async (part, expected) => {
    const followUps: { outcome: string }[] = [];
    const { machine, replace } = await replacing({
      ...line(part, forever),
      C: (c, { A }) => {
        c.linkTo(A);
        c.onLeave = () => void followUps.push(watch(machine.transitionTo('B')), watch(machine.tick()));
      },
    });
    await machine.resetTo('C');
    const move = watch(machine.transitionTo('A'));
    await replace();
    await settled();
    expect([move, ...followUps].map(({ outcome }) => outcome)).toEqual(['ABORTED', expected, 'ABORTED']);
  });

  it('does not lose a dispose that a hurried notification gives', async () => {
    const { machine, replace } = await replacing(line('onLeave', forever));
    let disposing!: { outcome: string };
    machine.observe({ onEnter: () => void (disposing = watch(machine.dispose())) });
    watch(machine.transitionTo('B'));
    watch(replace());
    await settled();
    expect([disposing.outcome, (await failureOf(machine.tick())).code]).toEqual(['resolved', 'DISPOSED']);
  });

  it('does not cancel a dispose that a subscriber gave just before', async () => {
    const { machine, replace } = await replacing(line('onLeave', forever));
    const commands: { outcome: string }[] = [];
    machine.subscribe(
      ({ busy }) => busy && !commands.length && commands.push(watch(machine.dispose()), watch(replace())),
    );
    watch(machine.transitionTo('B'));
    await settled();
    expect(commands.map(({ outcome }) => outcome)).toEqual(['resolved', name === 'dispose' ? 'resolved' : 'DISPOSED']);
  });
});

describe("a hook that waits for its own machine's command", () => {
  it.each<[string, (give: () => Promise<void>) => () => unknown]>([
    ['awaits', (give) => async () => void (await give())],
    ['returns', (give) => give],
  ])('is refused when it %s it, and is pointed to follow-ups', async (_, hook) => {
    const { machine, where } = await inA(
      line(
        'onEnter',
        hook(() => machine.transitionTo('C')),
      ),
    );
    const error = await failureOf(machine.transitionTo('B'));
    expect(error).toBeInstanceOf(NotificationError);
    expect(error.errors).toMatchObject([{ code: 'DEADLOCK', message: expect.stringContaining("context's") }]);
    expect([where(), machine.busy]).toEqual(['B', false]);
  });

  it('is refused in onRun too', async () => {
    const { machine } = asyncRig({ A: (a) => (a.onRun = async () => void (await machine.tryTransitionTo('A'))) });
    expect((await failureOf(machine.start('A'))).code).toBe('DEADLOCK');
  });

  it('is not refused when the machine waits for another hook', async () => {
    let followUp!: Promise<void>;
    const { machine, where } = await inA(line('onEnter', settled));
    const stop = machine.observe({
      onLeave() {
        stop();
        followUp = (async () => await machine.transitionTo('C'))();
      },
    });
    await machine.transitionTo('B');
    await followUp;
    expect(where()).toBe('C');
  });

  it.each(['abort', 'dispose'] as const)('is freed by %s where that cannot be seen', async (end) => {
    const { machine } = await inA(line('onEnter', () => settled().then(() => machine.fire(Go))));
    const move = watch(machine.transitionTo('B'));
    await settled();
    expect(move.outcome).toBe('pending');
    await machine[end]();
    await settled();
    expect([move.outcome, machine.busy]).toEqual(['ABORTED', false]);
  });

  it('may await dispose', async () => {
    const { machine, log } = await inA(line('onEnter', async () => log.push(`${await machine.dispose()}`)));
    expect((await failureOf(machine.transitionTo('B'))).code).toBe('ABORTED');
    await settled();
    expect(log).toEqual(['A leave', 'undefined']);
  });
});
