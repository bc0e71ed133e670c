import fc from 'fast-check';
import { AsyncStateMachine, type StateContext } from 'stateyard';
import { settled } from '../../support/promises.js';
import { PATIENCE, runs } from '../runs.js';
import { scenarios } from './chart.js';
import { Subject } from './subject.js';

interface Piece {
  name: string;
  context: StateContext<any>;
  finish(): void;
}

/** After each command: the place of a piece of work to finish, or something else to do. */
const events = fc.array(fc.oneof(fc.nat(5), fc.nat(5), fc.constantFrom('nothing', 'nothing', 'abort')), {
  minLength: 31,
  maxLength: 31,
});

describe("regions' work that ends in any order, among commands that nobody waits for", () => {
  let mostAtOnce = 0;

  it(
    'is aborted exactly when it is left, runs once for a visit, and lets every command settle',
    async () => {
      const property = fc.asyncProperty(
        scenarios,
        events,
        fc.boolean(),
        async ({ chart, commands }, events, awaited) => {
          const open: Piece[] = [];
          const pace = (name: string, context: StateContext<any>, work: () => void) =>
            new Promise<void>((finish) => open.push({ name, context, finish })).then(work);
          const subject = new Subject(chart, { Machine: AsyncStateMachine, awaited, pace });
          const { machine, log } = subject;
          const alive = () => open.filter(({ context }) => !context.signal.aborted).map(({ name }) => name);
          const faults: unknown[] = [];
          let unsettled = 0;

          for (const [index, command] of commands.filter((each) => each.do !== 'reload').entries()) {
            unsettled++;
            Promise.resolve(command.do === 'wait' ? subject.clock.advance(command.milliseconds) : subject.give(command))
              .catch((error) => [error, error.cause, ...(error.errors ?? [])].some(isOurs) && faults.push(error))
              .finally(() => unsettled--);
            const event = events[index]!;
            if (event === 'abort') machine.abort();
            else if (event !== 'nothing') open.splice(event % open.length, 1)[0]?.finish();
            await settled();

            const working = alive();
            mostAtOnce = Math.max(mostAtOnce, working.length);
            expect(working.filter((name) => !machine.isIn(name))).toEqual([]);
            expect(new Set(working).size).toBe(working.length);
            expect([machine.busy, machine.view.busy]).toEqual(Array(2).fill(working.length > 0));
          }

          // With no fuel left all work fails, and no link leads on.
          while (unsettled || open.length) {
            machine.switches.fuel = 0;
            const before = unsettled;
            const finished = open.splice(0).map(({ finish }) => finish());
            await settled();
            await subject.clock.advanceAsync(0);
            expect(finished.length + open.length + before - unsettled).toBeGreaterThan(0);
          }
          expect([faults, machine.busy]).toEqual([[], false]);
          for (const { name } of chart.states) {
            const hooks = log.filter((line) => line.startsWith(`${name} `)).join();
            expect(hooks.replace(/S\d+ on(Tick|Leave|Activate|Deactivate)/g, '')).not.toMatch(/onRun,+S\d+ onRun/);
            expect(hooks.replace(/S\d+ on(Tick|Leave|Enter|Run)/g, '')).not.toMatch(/(on\w+),+S\d+ \1/);
          }
        },
      );
      await fc.assert(property, runs(60));
      expect(mostAtOnce).toBeGreaterThan(1);
    },
    PATIENCE,
  );
});

/** An error that no user code threw and no rule foresees: a fault of the engine. */
const isOurs = (error: unknown) => ['TypeError', 'RangeError'].includes((error as Error | undefined)?.name ?? '');
