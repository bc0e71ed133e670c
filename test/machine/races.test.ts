import fc from 'fast-check';
import { type Snapshot, StateMachineError, trigger } from 'stateyard';
import { asyncRig, type Graph, type OpenState } from '../support/machines.js';
import { gate, watch } from '../support/promises.js';

const Go = trigger('go');
const Poke = trigger('poke');
const planned = new Error('planned');

async function microtasks() {
  for (let turn = 0; turn < 12; turn++) await null;
}

/**
 * Plays commands against an async machine whose hooks, subscriber and abort listeners throw, hang and give commands
 * of their own, all as `choices` say. Returns each broken promise of the machine's.
 */
async function play(choices: number[]): Promise<string[]> {
  const faults: string[] = [];
  const commands: ReturnType<typeof watch>[] = [];
  const gates: ReturnType<typeof gate<void>>[] = [];
  const active = new Set<OpenState>();
  let disposals = 0;
  // With the choices used up, each pick is the first, which does nothing.
  const pick = <T>(options: T[]): T => options[(choices.pop() ?? 0) % options.length]!;

  function command() {
    const given = pick<() => unknown>([
      () => {},
      () => machine.fire(Go),
      () => machine.fire(Go),
      () => machine.fire(Poke),
      () => machine.tryTransitionTo(pick(['Idle', 'Work', 'Rest'])),
      () => machine.back(),
      () => machine.setSwitches({ leave: pick([false, true]) }),
      () => pick([() => machine.tick(), () => machine.activate(), () => machine.deactivate()])(),
      () => machine.abort(),
      () => clock.advance(10),
      () => machine.resetTo(pick(['Idle', 'Work'])),
      () => pick([() => (snapshot = machine.snapshot()), () => machine.restore(snapshot)])(),
      () => pick([() => {}, () => {}, () => machine.dispose()])(),
    ])();
    if (given instanceof Promise) commands.push(watch(given));
  }

  function hook(context?: any): any {
    pick([() => {}, () => {}, command, () => context?.fire(pick([Go, Poke]))])();
    if (pick([false, false, true])) context?.signal.addEventListener('abort', command);
    const outcome = pick(['return', 'return', 'return', 'wait', 'wait', 'throw']);
    if (outcome === 'throw') throw planned;
    return outcome === 'wait' ? gates[gates.push(gate()) - 1]!.promise : undefined;
  }

  function hooked(declare: Graph[string]): Graph[string] {
    return (state, classes) => {
      declare(state, classes);
      state.reactTo(Poke, hook);
      state.onEnter = state.onLeave = state.onTick = hook;
      state.onActivate = (context) => {
        if (active.has(state)) faults.push(`${state.stateName} was activated twice`);
        active.add(state);
        return hook(context);
      };
      state.onDeactivate = (context) => {
        if (!active.delete(state)) faults.push(`${state.stateName} was deactivated twice`);
        return hook(context);
      };
      state.onDispose = () => (disposals++, hook());
    };
  }

  const { machine, clock, reported } = asyncRig({
    Idle: hooked((idle, { Work }) => [idle.linkTo(Work).do(hook), idle.linkTo(Work).on(Go)]),
    Work: hooked((work, { Idle, Rest, Work }) => {
      work.onRun = hook;
      work.linkTo(Rest).do(hook);
      work.linkTo(Work).on(Go).do(hook);
      work.linkTo(Idle).after(10);
      work.linkTo(Idle, (s) => s.leave).auto();
      work.linkTo(Rest, (s) => !s.leave).onError();
    }),
    Rest: hooked((rest, { Idle, Work }) => [rest.linkTo(Idle).on(Go), rest.linkTo(Work).after(10).do(hook)]),
  });
  await machine.resetTo('Idle');
  let snapshot: Snapshot = machine.snapshot();
  let shown = machine.view;
  machine.subscribe((view) => {
    shown = view;
    pick([() => {}, () => {}, () => {}, command])();
  });

  while (choices.length) {
    pick([command, command, () => gates.shift()?.open(), () => gates.pop()?.fail(planned)])();
    if (pick([true, false])) await microtasks();
  }
  await microtasks();
  while (gates.length) {
    gates.shift()!.open();
    await microtasks();
  }
  if (machine.busy || shown.busy) faults.push('the machine stayed busy');
  if (shown.state !== machine.currentState) faults.push('the subscriber has an old view');
  if (commands.some(({ outcome }) => outcome === 'pending')) faults.push('a command never settled');

  await machine.dispose();
  if (clock.pending || active.size || disposals !== 3) faults.push('something outlived dispose');
  const errors = [...reported, ...commands.flatMap(({ error }) => error ?? [])];
  const causesOf = (error: any): unknown[] => [
    error,
    ...(error.errors ?? (error.cause ? [error.cause] : [])).flatMap(causesOf),
  ];
  for (const error of errors.flatMap(causesOf)) {
    if (error !== planned && !(error instanceof StateMachineError)) faults.push((error as Error).stack!);
  }
  return faults;
}

describe('AsyncStateMachine, under random races', () => {
  it('settles every command, comes to rest, alternates activation, and leaves nothing after dispose', async () => {
    const choices = fc.array(fc.noBias(fc.nat(779)), { maxLength: 200, size: 'max' });
    await fc.assert(
      fc.asyncProperty(choices, async (each) => expect(await play([...each])).toEqual([])),
      { seed: 1, numRuns: 400 },
    );
  }, 60_000);
});
