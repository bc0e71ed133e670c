import fc from 'fast-check';
import { StateMachine } from 'stateyard';
import { and, createActor, createMachine, stateIn } from 'xstate';
import { PATIENCE, runs } from '../runs.js';
import { Chart, charts, FLAGS, TRIGGERS } from './chart.js';
import { Subject } from './subject.js';

/**
 * The part of a chart that means the same in both libraries: triggers, guards, `whileIn`, and parents that always start
 * in a child. Its links lead to no state that holds their own, nor to one that it holds.
 */
function shared(chart: Chart): Chart {
  const states = chart.states.map((state) => ({
    ...state,
    initial: state.parallel ? undefined : (state.initial ?? chart.children(state.name)[0]),
    resumes: false,
    final: false,
    run: undefined,
    throwsIn: undefined,
  }));
  const isShared = ({ owner, to }: Chart['links'][0]) => owner && !chart.isIn(owner, to) && !chart.isIn(to, owner);
  const links = chart.links.filter(isShared).map((link, n) => ({ ...link, by: TRIGGERS[n % 2]!, refuses: false }));
  // Random links soon lead out of the regions, so each state also has one to its next sibling.
  const onward = states.flatMap(({ name, parent }, n) => {
    const siblings = states.filter((state) => state.parent === parent);
    const to = siblings[(siblings.findIndex((state) => state.name === name) + 1) % siblings.length]!.name;
    const link = { id: `L${name}`, owner: name, to, by: TRIGGERS[n % 3 ? 0 : 1]!, delay: 0, refuses: false };
    return to === name || chart.areSideBySide(name, to) ? [] : { ...link, flag: undefined, whileIn: undefined };
  });
  return new Chart(states, [...links, ...onward]);
}

function actorOf(chart: Chart, flags: Record<string, boolean>) {
  const nodeOf = (name: string): object => {
    const { parallel, initial } = chart.state(name);
    const linksFor = (trigger: string) =>
      chart.links
        .filter(({ owner, by }) => owner === name && by === trigger)
        .map(({ to, flag, whileIn }) => ({
          target: `#${to}`,
          guard: and([() => !flag || !!flags[flag], whileIn ? stateIn(`#${whileIn}`) : () => true]),
        }));
    const on = Object.fromEntries(TRIGGERS.map((trigger) => [trigger, linksFor(trigger)]));
    return { id: name, type: parallel ? 'parallel' : undefined, initial, on, states: nodesOf(chart.children(name)) };
  };
  const nodesOf = (names: string[]) => Object.fromEntries(names.map((name) => [name, nodeOf(name)]));
  const outermost = chart.states.filter(({ parent }) => !parent).map(({ name }) => name);
  return createActor(createMachine({ initial: 'S0', states: nodesOf(outermost) })).start();
}

/** The innermost states in one of XState's state values. */
function leavesOf(value: string | object): string[] {
  if (typeof value === 'string') return [value];
  return Object.entries(value).flatMap(([name, inner]) => (leavesOf(inner).length ? leavesOf(inner) : [name]));
}

describe('a machine with regions', () => {
  it(
    'reaches the states that XState does, within the rules that both share',
    async () => {
      let jointMoves = 0;
      const events = fc.array(fc.constantFrom('t0', 't0', 't1', 't1', ...FLAGS), { maxLength: 20, size: 'max' });
      const property = fc.asyncProperty(charts.map(shared), events, async (chart, events) => {
        const flags: Record<string, boolean> = { f0: true };
        const actor = actorOf(chart, flags);
        const subject = new Subject(chart, { Machine: StateMachine });
        await subject.play({ do: 'start', what: 'S0' });
        for (const what of events) {
          const isFlag = what.startsWith('f');
          if (isFlag) flags[what] = !flags[what];
          else actor.send({ type: what });
          await subject.play({ do: isFlag ? 'flip' : 'fire', what });
          if (subject.log.splice(0).filter((line) => /^L/.test(line)).length > 1) jointMoves++;
          expect(subject.answers().leaves.sort()).toEqual(leavesOf(actor.getSnapshot().value).sort());
        }
      });
      await fc.assert(property, runs(300));
      expect(jointMoves).toBeGreaterThan(100);
    },
    PATIENCE,
  );
});
