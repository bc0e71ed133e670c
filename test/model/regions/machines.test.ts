import fc from 'fast-check';
import { AsyncStateMachine, StateMachine } from 'stateyard';
import { PATIENCE, runs } from '../runs.js';
import { scenarios } from './chart.js';
import { Model } from './model.js';
import { Subject } from './subject.js';

describe.each([
  ['StateMachine', { Machine: StateMachine }],
  ['AsyncStateMachine', { Machine: AsyncStateMachine }],
  ['AsyncStateMachine with async hooks', { Machine: AsyncStateMachine, awaited: true }],
])('%s with nested regions', (_, options) => {
  it(
    'calls, raises and answers what the model does',
    () =>
      fc.assert(
        fc.asyncProperty(scenarios, async ({ chart, commands }) => {
          const model = new Model(chart);
          const subject = new Subject(chart, options);
          for (const [index, command] of commands.entries()) {
            const expected = { index, outcome: model.play(command), log: model.log.splice(0), ...model.answers() };
            const outcome = await subject.play(command);
            expect({ index, outcome, log: subject.log.splice(0), ...subject.answers() }).toEqual(expected);
          }
        }),
        runs(150),
      ),
    PATIENCE,
  );
});

describe('the random charts', () => {
  it('reach each behaviour that the model knows, inside a parallel state', () => {
    const reached = new Set<string>();
    for (const { chart, commands } of fc.sample(scenarios, runs(150))) {
      const model = new Model(chart);
      for (const command of commands) model.play(command);
      for (const behaviour of model.reached) reached.add(behaviour);
    }
    expect([...reached].sort()).toEqual(
      [
        ...['plain', 'trigger', 'auto', 'after', 'done', 'error'].map((kind) => `${kind} link`),
        ...['link', 'back'].flatMap((cause) => [`${cause} in one part`, `${cause} in several regions`]),
        ...['forward in one part', 'rival link', 'resumed child', 'held by anyState', 'woken by a timer'],
        ...['restore', 'interrupted work', 'notification threw'],
      ].sort(),
    );
  });
});
