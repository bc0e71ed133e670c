import { DefinitionError } from 'stateyard';
import { ManualClock } from 'stateyard/testing';

describe('ManualClock', () => {
  it('starts at 0, or where it is told', () => {
    expect([new ManualClock().now(), new ManualClock(5).now(), new ManualClock(new Date(7)).now()]).toEqual([0, 5, 7]);
  });

  it('calls each timer at its own moment, ties in order, those set on the way too', () => {
    const clock = new ManualClock();
    const calls: string[] = [];
    const note = (name: string) => () => calls.push(`${name} ${clock.now()}`);
    clock.schedule(note('first'), 20);
    clock.schedule(note('second'), 20);
    clock.schedule(() => clock.schedule(note('nested'), 5), 10);
    clock.schedule(note('later'), 31);
    clock.advance(30);
    expect([calls, clock.now(), clock.pending]).toEqual([['nested 15', 'first 20', 'second 20'], 30, 1]);
  });

  it('does not call a cancelled timer', () => {
    const clock = new ManualClock();
    let calls = 0;
    clock.schedule(() => calls++, 0)();
    clock.advance(1);
    expect([calls, clock.pending]).toEqual([0, 0]);
  });

  it('lets promises settle around each timer in advanceAsync', async () => {
    const clock = new ManualClock();
    const sleep = (milliseconds: number) => new Promise<void>((resolve) => clock.schedule(resolve, milliseconds));
    let wokeAt: number | undefined;
    void Promise.resolve()
      .then(() => sleep(10))
      .then(() => sleep(10))
      .then(() => (wokeAt = clock.now()));
    await clock.advanceAsync(25);
    expect([wokeAt, clock.now()]).toEqual([20, 25]);
  });

  it('refuses a time that is none', async () => {
    expect(() => new ManualClock(new Date(NaN))).toThrow(DefinitionError);
    expect(() => new ManualClock().advance(-1)).toThrow(DefinitionError);
    await expect(new ManualClock().advanceAsync(NaN)).rejects.toThrow(DefinitionError);
  });
});
