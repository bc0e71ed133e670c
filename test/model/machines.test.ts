import fc from 'fast-check';
import { namesOf } from '../support/machines.js';
import { scenarios } from './arbitraries.js';
import { Model } from './model.js';
import { PATIENCE, runs } from './runs.js';
import { drivers, Subject } from './subject.js';

describe.each(drivers)('%s', (_, driver) => {
  it(
    'calls, raises and answers what the model does, whatever the graph and the commands',
    () =>
      fc.assert(
        fc.asyncProperty(scenarios, async ({ graph, commands }) => {
          const model = new Model(graph);
          const subject = new Subject(graph, driver);
          for (const [index, command] of commands.entries()) {
            const expected = model.play(command);
            const toldBefore = subject.published;
            const actual = await subject.play(command);
            // The model leaves out the answers that nothing specifies.
            expect({ index, ...actual }).toEqual({
              index,
              ...expected,
              answers: { ...actual.answers, ...expected.answers },
            });

            const view = subject.published;
            if (!view?.state || command.do === 'wait' || !('active' in expected.answers)) continue;
            expect(view.state.stateName).toBe(subject.machine.currentState.stateName);
            if (view === toldBefore) continue;
            const active = namesOf(view.targets.filter((target) => target.active).map((target) => target.state));
            expect({ active, busy: view.busy }).toEqual({ active: expected.answers.active, busy: false });
          }
        }),
        runs(300),
      ),
    PATIENCE,
  );
});

describe('the random scenarios', () => {
  const kinds = ['plain', 'trigger', 'all', 'error', 'auto', 'after', 'at'];
  const behaviours = [
    ...kinds.flatMap((kind) => [`own ${kind} link`, `anyState ${kind} link`]),
    ...['start', 'link', 'back', 'forward'].map((cause) => `cause ${cause}`),
    ...['changed', 'shared-parent', 'all', 'none'].map((reach) => `reach ${reach}`),
    ...['reaction', 'ignored trigger', 'onUnhandled', 'follow-up', 'dropped follow-up', 'notification threw'],
    ...['move within a parent', 'resumed child', 'marked final', 'oneWay', 'history limit', 'restore'],
    ...['link of onRun', 'onRun cut short', 'interrupted work'],
    ...['throttled', 'held by anyState', 'woken by a timer', 'overdue at link before a command'],
  ];

  it('reach each behaviour that the model knows', () => {
    const reached = new Set<string>();
    for (const { graph, commands } of fc.sample(scenarios, runs(300))) {
      const model = new Model(graph);
      for (const command of commands) model.play(command);
      for (const behaviour of model.reached) reached.add(behaviour);
    }
    expect([...reached].sort()).toEqual(behaviours.sort());
  });
});
