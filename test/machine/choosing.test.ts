// Choosing needs no running machine: a graph and the facts are enough. So this test, alone, goes past the public API.
import { ANY_PAYLOAD, chooseAutomatic, chooseHandler, choosePlain } from '../../src/machine/choosing/choose.js';
import type { Facts } from '../../src/machine/choosing/facts.js';
import { Memory } from '../../src/machine/choosing/memory.js';
import { SinglePath } from '../../src/machine/choosing/topology.js';
import { systemClock } from '../../src/machine/definition/clock.js';
import { Graph } from '../../src/machine/definition/graph.js';
import { ManualStateProvider, State, trigger } from '../../src/index.js';

interface Door {
  locked: boolean;
}

const Push = trigger('push');

class Shut extends State<Door> {
  constructor() {
    super();
    this.linkTo(Open, (door) => !door.locked);
    this.linkTo(Open, (door) => !door.locked).on(Push);
    this.linkTo(Alarm).on(Push);
    this.linkTo(Alarm).after(10);
  }
}
class Open extends State<Door> {}
class Alarm extends State<Door> {}

const graph = new Graph(new ManualStateProvider<Door>([Shut, Open, Alarm]), {}, false);
const shut = graph.positionOf(graph.stateOf(Shut));

const factsOf = (switches: Door): Facts<Door> => ({
  switches,
  clock: systemClock,
  memory: new Memory(0),
  topology: new SinglePath(graph),
  guardSwitches: () => switches,
  isOver: () => false,
});

describe('choosing, with no machine', () => {
  it.each([
    [false, 'Open', 'Open'],
    [true, undefined, 'Alarm'],
  ])('picks the first active link when locked is %s', (locked, plain, fired) => {
    const facts = factsOf({ locked });
    expect(choosePlain(facts, shut, Open)?.target.name).toBe(plain);
    expect(chooseHandler(facts, shut, Push, ANY_PAYLOAD)).toMatchObject({ target: { name: fired } });
  });

  it('picks a timed link by the deadline in the memory', () => {
    const facts = factsOf({ locked: true });
    facts.memory.note(shut.automatic[0]!, { deadline: 10 });
    expect([9, 10].map((now) => chooseAutomatic(facts, shut, shut.automatic, now)?.target.name)).toEqual([
      undefined,
      'Alarm',
    ]);
  });
});
