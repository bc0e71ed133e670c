import fc from 'fast-check';
import { trigger } from 'stateyard';
import { MemoryStore, persist } from 'stateyard/store';
import { ManualClock } from 'stateyard/testing';
import { settled } from '../support/promises.js';
import { define } from './build.js';

const Confirm = trigger('confirm');
const Cancel = trigger('cancel');

const clicks = fc.array(
  fc.record({
    do: fc.oneof(
      { weight: 10, arbitrary: fc.constant('next') },
      { weight: 5, arbitrary: fc.constantFrom('spoil', 'mend', 'mend') },
      { weight: 4, arbitrary: fc.constantFrom('confirm', 'confirm', 'cancel', 'previous', 'goTo', 'edit', 'validate') },
      { weight: 2, arbitrary: fc.constantFrom('abort', 'restart', 'restore', 'snapshot', 'tick') },
    ),
    field: fc.constantFrom('a', 'b'),
    pause: fc.nat(60),
  }),
  { minLength: 20, maxLength: 60, size: 'max' },
);

async function pause(ticks: number) {
  for (let i = 0; i < ticks; i++) await Promise.resolve();
}

it('submits only what validated and ends at rest, whenever the user clicks and however long hooks take', async () => {
  let submits = 0;
  await fc.assert(
    fc.asyncProperty(clicks, fc.infiniteStream(fc.nat(12)), async (actions, delays) => {
      const slow = () => {
        const ticks: number = delays.next().value;
        return ticks < 4 ? undefined : pause(ticks);
      };
      const hooks = { onEnter: slow, onLeave: slow, onActivate: slow, onDeactivate: slow };
      const asking = (s: any, field: string) => {
        Object.assign(s, hooks).asks(field);
        s.onValidate = async ({ switches }: any) => (await slow(), switches[field] ? [] : [{ message: 'needed' }]);
      };
      const seen: unknown[] = [];
      const working = (s: any, to: any) => {
        Object.assign(s, hooks).linkTo(to.Review).on(Cancel);
        s.onRun = async ({ switches, signal }: any) => {
          await slow();
          if (!signal.aborted) seen.push(switches.a, switches.b);
          if (delays.next().value < 5) throw new Error('down');
        };
      };
      const clock = new ManualClock();
      const wizard = define(
        {
          A: (s, to) => (asking(s, 'a'), s.linkTo(to.B).do(slow)),
          B: (s, to) => (asking(s, 'b'), s.linkTo(to.Review).do(slow), s.linkTo(to.A).after(1000).do(slow)),
          Review: (s, to) => (s.linkTo(to.Check).do(slow), s.linkTo(to.Check).on(Confirm).do(slow)),
          Check: (s, to) => (working(s, to), s.linkTo(to.Send).do(slow)),
          Send: (s, to) => (working(s, to), s.linkTo(to.Done)),
          Done: (s) => s.markFinal(),
        },
        { a: 'x', b: 'x' },
        { clock },
      )();
      await persist(wizard, new MemoryStore(), 'id');
      await wizard.start();
      let shown = wizard.view;
      wizard.subscribe((view) => (shown = view));
      let snapshot = wizard.snapshot();

      const pending: unknown[] = [];
      for (const { do: action, field, pause: ticks } of actions) {
        const commands: Record<string, () => unknown> = {
          spoil: () => wizard.setAnswers({ [field]: '' }),
          mend: () => wizard.setAnswers({ a: 'x', b: 'x' }),
          confirm: () => wizard.fire(Confirm),
          cancel: () => wizard.fire(Cancel),
          goTo: () => wizard.goTo('Review'),
          edit: () => wizard.edit(field.toUpperCase()),
          restore: () => wizard.restore(snapshot),
          snapshot: () => wizard.view.step && (snapshot = wizard.snapshot()),
          tick: () => clock.advance(1000),
        };
        pending.push(commands[action] ? commands[action]() : (wizard as any)[action]());
        await pause(ticks);
      }
      await Promise.all(pending);
      await settled();

      expect(seen).not.toContain('');
      expect([shown.busy, shown === wizard.view]).toEqual([false, true]);
      if (shown.status === 'active') expect(shown.step).toBe(shown.steps[shown.position - 1]!.step);
      if (seen.length) submits++;
    }),
    { seed: 25, numRuns: Number(process.env.RUNS ?? 200) },
  );
  expect(submits).toBeGreaterThan(50);
}, 600_000);
