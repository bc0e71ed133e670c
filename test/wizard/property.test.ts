import fc from 'fast-check';
import { at, define, route } from './build.js';

// Step i asks for the number f<i>, and refuses 0. Each of its links leads to a later step, some under a guard.
interface Branch {
  skip: number;
  reads: number;
  equals: number;
}
type Plan = Branch[][];

const plans = fc.array(
  fc.array(fc.record({ skip: fc.nat(3), reads: fc.nat(7), equals: fc.nat(2) }), { maxLength: 2 }),
  {
    minLength: 2,
    maxLength: 7,
  },
);
const clicks = fc.array(
  fc.oneof(
    { weight: 8, arbitrary: fc.record({ do: fc.constant('answer and next'), value: fc.nat(2) }) },
    { weight: 3, arbitrary: fc.record({ do: fc.constant('type'), place: fc.nat(7), value: fc.nat(2) }) },
    { weight: 3, arbitrary: fc.record({ do: fc.constantFrom('goTo', 'prefilled', 'edit'), place: fc.nat(7) }) },
    { weight: 4, arbitrary: fc.record({ do: fc.constantFrom('next', 'double click', 'previous', 'reload') }) },
  ) as fc.Arbitrary<{ do: string; place?: number; value?: number }>,
  { minLength: 10, maxLength: 60, size: 'max' },
);

/** The route that these answers give, worked out with no help from the wizard. */
function expectedRoute(plan: Plan, typed: Record<string, number>) {
  const steps: number[] = [];
  for (let i = 0; i < plan.length;) {
    steps.push(i);
    const seen = (field: number) => (steps.includes(field) ? typed[`f${field}`] : 0);
    i += 1 + (plan[i]!.find(({ reads, equals }) => seen(reads % plan.length) === equals)?.skip ?? 0);
  }
  return steps;
}

function wizardOf(plan: Plan, submit: (answers: any) => void) {
  const target = (to: any, i: number) => to[`S${i}`] ?? to.Submit;
  const steps = plan.map((branches, i) => [
    `S${i}`,
    (s: any, to: any) => {
      s.asks(`f${i}`);
      s.onValidate = async ({ switches }: any) => (switches[`f${i}`] ? [] : [{ message: 'needed' }]);
      for (const { skip, reads, equals } of branches) {
        s.linkTo(target(to, i + 1 + skip), (a: any) => a[`f${reads % plan.length}`] === equals);
      }
      s.linkTo(target(to, i + 1));
    },
  ]);
  return define(
    {
      ...Object.fromEntries(steps),
      Submit: (s, to) => ((s.onRun = async ({ switches }: any) => submit({ ...switches })), s.linkTo(to.Done)),
      Done: (s) => s.markFinal(),
    },
    Object.fromEntries(plan.map((_, i) => [`f${i}`, 0])),
  );
}

it('submits only a whole valid route and nothing else, and previous undoes next, however the user clicks', async () => {
  const seen = { submits: 0, abandoned: 0, undone: 0 };
  await fc.assert(
    fc.asyncProperty(plans, clicks, async (plan, actions) => {
      const typed: Record<string, number> = Object.fromEntries(plan.map((_, i) => [`f${i}`, 0]));
      const submitted: any[] = [];
      const make = wizardOf(plan, (answers) => submitted.push(answers));
      let wizard = make();
      await wizard.start();
      const type = (place: number, value: number) => {
        typed[`f${place}`] = value;
        wizard.setAnswers({ [`f${place}`]: value });
      };

      for (const { do: action, place = 0, value = 0 } of actions) {
        const name = `S${place % plan.length}`;
        if (action === 'type') type(place % plan.length, value);
        if (action === 'answer and next') type(Number(at(wizard)!.slice(1)), value);
        const before = wizard.view;

        if (action.endsWith('next')) {
          const { ok } = await wizard.next();
          if (ok && wizard.view.status === 'active' && wizard.view.position === before.position + 1) {
            const snapshot = wizard.snapshot();
            await wizard.previous();
            expect([wizard.view.step, wizard.view.position]).toEqual([before.step, before.position]);
            expect([route(wizard), wizard.view.answers]).toEqual([before.steps.map((s) => s.name), before.answers]);
            await wizard.restore(snapshot);
            seen.undone++;
          }
        }
        if (action === 'double click') await Promise.all([wizard.next(), wizard.next()]);
        if (action === 'previous') await wizard.previous();
        if (action === 'prefilled') await wizard.goTo(name, { prefilled: true });
        if (action === 'edit') await wizard.edit(name);
        if (action === 'goTo') {
          const promised = before.steps.find((step) => step.name === name)?.canGoTo;
          const { ok } = await wizard.goTo(name);
          if (promised !== undefined) expect(ok).toBe(promised);
          if (ok) expect(at(wizard)).toBe(name);
        }
        if (action === 'reload') {
          const snapshot = wizard.snapshot();
          wizard = make();
          await wizard.restore(snapshot);
          expect(wizard.view.steps.map((s) => s.status)).toEqual(before.steps.map((s) => s.status));
        }
        if (submitted.length) break;
        expect(wizard.view.error).toBeUndefined();
      }

      if (!submitted.length) return;
      const steps = expectedRoute(plan, typed);
      expect(steps.filter((i) => !typed[`f${i}`])).toEqual([]);
      expect(submitted).toEqual([
        Object.fromEntries(plan.map((_, i) => [`f${i}`, steps.includes(i) ? typed[`f${i}`] : 0])),
      ]);
      expect(route(wizard)).toEqual([...steps.map((i) => `S${i}`), 'Done']);
      expect(Object.keys(wizard.view.answers)).toEqual(steps.map((i) => `f${i}`));
      seen.submits++;
      if (plan.some((_, i) => typed[`f${i}`] && !steps.includes(i))) seen.abandoned++;
    }),
    { seed: 24, numRuns: Number(process.env.RUNS ?? 300) },
  );
  expect(Math.min(seen.submits, seen.abandoned, seen.undone)).toBeGreaterThan(20);
}, 600_000);
