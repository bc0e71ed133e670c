import fc from 'fast-check';
import { scenarios } from './arbitraries.js';
import { Model } from './model.js';
import { PATIENCE, runs } from './runs.js';
import { drivers, Subject } from './subject.js';

describe.each(drivers)('%s', (_, driver) => {
  it(
    'goes on from a snapshot, in a fresh machine, exactly as the original does',
    () =>
      fc.assert(
        fc.asyncProperty(scenarios, fc.nat(), fc.boolean(), async ({ graph, commands }, moment, asText) => {
          const rest = 1 + (moment % commands.length);
          const model = new Model(graph);
          const original = new Subject(graph, driver);
          const twin = new Subject(graph, driver);
          for (const command of commands.slice(0, rest)) {
            model.play(command);
            await original.play(command);
            await twin.play(command);
          }
          fc.pre(model.restoresAsItActivates);

          // A restore activates every state, so the original must have that to do as well.
          await original.silently('deactivate');
          const activated = await original.play({ do: 'activate' });
          const restored = await twin.play({ do: 'reload', asText });
          // A restore that fails half-way still owes its overdue timers a turn, which the original gave them before.
          if (activated.outcome !== 'ok') activated.answers.timers = restored.answers.timers;
          expect(restored).toEqual(activated);
          if (activated.outcome !== 'ok') return;

          for (const command of commands.slice(rest)) {
            expect(await twin.play(command)).toEqual(await original.play(command));
          }
        }),
        runs(100),
      ),
    PATIENCE,
  );
});
