import fc from 'fast-check';
import type { RouteStep, WizardView } from 'stateyard';
import { shop } from '../wizard/build.js';
import { family, tasks } from '../wizard/family.js';
import { type Reply, site } from './site.js';

const TYPED: Record<string, string[]> = {
  schoolAge: ['5', '1'],
  'child.age': ['2', '7', 'x'],
  method: ['post', 'pickup', 'post', ''],
  drives: ['true', 'false'],
};

const allSteps = (steps: readonly RouteStep<any>[]): RouteStep<any>[] =>
  steps.flatMap((step) => [step, ...step.parts.flatMap((part) => allSteps(part.steps))]);

/** All that a view tells, but for the states' instances. */
const told = (view: WizardView<any>) =>
  JSON.parse(JSON.stringify(view, (key, value) => (key === 'step' ? value?.stateName : value)));

const acts = fc.array(fc.tuple(fc.nat(9), fc.nat(999), fc.nat(999)), { minLength: 40, maxLength: 60 });

describe.each([
  ['a line of pages', shop],
  ['nested lists', family],
  ['tasks', tasks],
])('a user of %s who keeps old pages open, and follows any link', (_, wizardWith) => {
  it('is shown each page as goTo leaves it, loses no answer to a refusal, and submits once just what the review showed', async () => {
    let submits = 0;
    await fc.assert(
      fc.asyncProperty(acts, async (all) => {
        const sent: any[] = [];
        const make = wizardWith(({ switches }: any) => void sent.push(JSON.parse(JSON.stringify(switches))));
        const { fill, get, stored, answers, errors } = site(make);
        const open: Reply[] = [await fill()];

        for (const [act, one, other] of all) {
          const tab = other % 4 ? open.at(-1)! : open[one % open.length]!;
          const { view, page } = tab;
          const before = await stored();
          let reply: Reply;
          if (act < 3) {
            const parts = view.current!.parts.map(({ address }) => address);
            const addresses = act && parts.length ? parts : allSteps(view.outline).map(({ address }) => address);
            const address = addresses[one % addresses.length]!;
            reply = await get(page.urlOf(address, { edit: other % 3 === 0 }));
            expect(await stored()).toEqual(before);
            if (before && reply.status === 200 && reply.view.status === 'active') {
              const wizard = make();
              await wizard.restore(before.snapshot);
              expect(await wizard.goTo(address)).toEqual({ ok: true });
              expect(told(reply.view)).toEqual(told(wizard.view));
            }
          } else {
            const typed = view.current!.answers.map(({ field }) => {
              const values = TYPED[field] ?? ['a', 'b', 'c', 'd', 'e', ''];
              return [field, values[one % values.length]!];
            });
            const { parts } = view.current!;
            const button = act === 3 && parts.length ? { remove: parts[one % parts.length]!.id } : undefined;
            const adds = view.canAdd && (act === 4 || !parts.length);
            reply = await tab.post(
              Object.fromEntries(typed),
              adds ? 'add' : act === 5 && view.canSkip ? 'skip' : button,
            );
            if (reply.status !== 303) expect(await answers()).toEqual(before?.snapshot.switches);
            if (sent.length) {
              expect([tab.at, sent]).toMatchObject(['Review', [JSON.parse(JSON.stringify(view.answers))]]);
              submits++;
              break;
            }
          }
          open.push(reply.status === 303 ? await reply.follow() : reply);
          expect([200, 409, 422]).toContain(open.at(-1)!.status);
        }
        expect(errors).toEqual([]);
      }),
      { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS ?? 4), endOnFailure: true },
    );
    expect(submits).toBeGreaterThan(0);
  }, 600_000);
});
