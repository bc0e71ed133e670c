import { assertValid } from 'stateyard/graph';
import { ManualClock } from 'stateyard/testing';
import { Cancel, Cancelled, createRetry, Failed, Succeeded, Trying, Waiting } from '../../examples/retry/retry.js';
import { runMain } from './run-main.js';

const refuse = () => Promise.reject(new Error('unavailable'));

/** A call that ignores its signal, and answers when the test says so. */
function slowCall() {
  const calls: { signal: AbortSignal; answer(result: string): void }[] = [];
  const call = (signal: AbortSignal) => new Promise<string>((answer) => calls.push({ signal, answer }));
  return { call, calls };
}

describe('the retry example', () => {
  it('keeps the result of the first call that succeeds', async () => {
    const clock = new ManualClock();
    const machine = createRetry(() => (clock.now() === 0 ? refuse() : Promise.resolve('report')), clock);
    await machine.start(Trying);
    await clock.advanceAsync(100);
    expect(machine.currentState).toBeInstanceOf(Succeeded);
    expect(machine.switches).toMatchObject({ attempts: 2, result: 'report' });
  });

  it('doubles the wait, and gives up after four attempts', async () => {
    const clock = new ManualClock();
    const times: number[] = [];
    const machine = createRetry(() => (times.push(clock.now()), refuse()), clock);
    await machine.start(Trying);
    await clock.advanceAsync(60_000);
    expect(times).toEqual([0, 100, 300, 700]);
    expect(machine.currentState).toBeInstanceOf(Failed);
    expect(machine.switches.error).toEqual(new Error('unavailable'));
  });

  it('aborts a call that takes too long, and drops its late answer', async () => {
    const clock = new ManualClock();
    const { call, calls } = slowCall();
    const machine = createRetry(call, clock);
    const started = machine.start(Trying);
    await clock.advanceAsync(500);
    await started;
    expect(calls[0]!.signal.aborted).toBe(true);

    calls[0]!.answer('late');
    await clock.advanceAsync(0);
    expect(machine.currentState).toBeInstanceOf(Waiting);
    expect(machine.switches.result).toBeUndefined();
  });

  it('is cancelled during a call', async () => {
    const { call, calls } = slowCall();
    const machine = createRetry(call, new ManualClock());
    await Promise.all([machine.start(Trying), machine.fire(Cancel)]);
    expect(machine.currentState).toBeInstanceOf(Cancelled);
    expect(calls[0]!.signal.aborted).toBe(true);
  });

  it('is cancelled during a wait, and leaves no timer', async () => {
    const clock = new ManualClock();
    const machine = createRetry(refuse, clock);
    await machine.start(Trying);
    await machine.fire(Cancel);
    expect(machine.currentState).toBeInstanceOf(Cancelled);
    expect(clock.pending).toBe(0);
  });

  it('has a valid graph', () => {
    assertValid(createRetry(refuse), { start: Trying, ends: [Succeeded, Failed, Cancelled] });
  });

  it('prints its walk', () => {
    const output = runMain('retry');
    expect(output).toContain('Succeeded\n  attempts: 3, result: the report');
    expect(output).toContain('Failed\n  attempts: 4');
    expect(output).toContain('Calling\n  Cancelled');
  });
});
