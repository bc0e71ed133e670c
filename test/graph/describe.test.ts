import { UnknownStateError } from 'stateyard';
import { describeGraph } from 'stateyard/graph';
import { grant, order, phone } from './samples.js';
import { bare, inside, machineOf, wizardOf } from './sketch.js';

describe('describeGraph', () => {
  const machine = phone();
  const graph = describeGraph(machine);

  it("lists the states in the provider's order, and each trigger once", () => {
    const names = graph.states.map(({ name }) => name);
    expect(names).toEqual(['Idle', 'Dialling', 'Call', 'Talking', 'OnHold', 'Sold', 'Broken']);
    expect(graph.triggers).toEqual(['dial', 'hang up', 'hold', 'unplug']);
  });

  it('tells what each state declared', () => {
    expect(graph.stateOf('Call')).toMatchObject({
      children: ['Talking', 'OnHold'],
      startsIn: 'Talking',
      resumes: true,
      transient: false,
      reactions: [{ kind: 'reactTo', trigger: 'unplug', filtered: true }],
    });
    expect(graph.stateOf('Talking').parent).toBe('Call');
    expect(graph.stateOf('Dialling').transient).toBe(true);
    expect(['Sold', 'Broken', 'Idle'].map((name) => graph.stateOf(name).ending)).toEqual(['final', 'exit', undefined]);
  });

  it('tells what takes each link, and what it needs', () => {
    expect(graph.stateOf('Idle').links).toMatchObject([
      { from: 'Idle', to: 'Dialling', kind: 'on', triggers: ['dial'], guards: [{ description: 'has credit' }] },
      { kind: 'after', delay: 90_000, guards: [] },
      { kind: 'on', filtered: true, atMostEvery: 250 },
      { kind: 'plain', guards: [{ description: undefined }], oneWay: false },
    ]);
    expect(graph.links.slice(-2)).toMatchObject([
      { from: undefined, onlyFrom: undefined, to: 'Broken' },
      { from: undefined, onlyFrom: ['OnHold'], to: 'Idle', delay: undefined },
    ]);
  });

  it("gives a state's links and triggers with those that it inherits, in the order in which they win", () => {
    const owners = (name: string) => graph.linksFrom(name).map(({ from }) => from);
    expect(owners('Talking')).toEqual(['Talking', 'Call', 'Call', 'Call', undefined]);
    expect(owners('OnHold')).toEqual(['OnHold', 'Call', 'Call', 'Call', undefined, undefined]);
    expect(owners('Sold')).toEqual([]);
    expect(graph.triggersOf('Talking')).toEqual(['hold', 'hang up', 'dial', 'unplug']);
    expect(graph.linksTo('Talking').map(({ from }) => from)).toEqual(['Call', 'OnHold']);
  });

  it('gives the parents outermost first', () => {
    const nested = describeGraph(machineOf({ C: inside('B'), A: bare, B: inside('A') }));
    expect(nested.parentsOf('C').map(({ name }) => name)).toEqual(['A', 'B']);
    expect(nested.parentsOf('A')).toEqual([]);
  });

  it('takes a class, an instance or a name, and suggests the nearest name', () => {
    const idle = machine.stateFor('Idle');
    expect(graph.stateOf(idle)).toBe(graph.states[0]);
    expect(graph.stateOf(idle.constructor as any)).toBe(graph.states[0]);
    expect(() => graph.parentsOf('Talkin')).toThrow(UnknownStateError);
    expect(() => graph.parentsOf('Talkin')).toThrow('Talking');
  });

  it("lists what a wizard's step asks for", () => {
    const { machine } = wizardOf({ Name: (pen) => pen.asks('first', 'last') });
    expect(describeGraph(machine).stateOf('Name').fields).toEqual(['first', 'last']);
  });

  it('is plain data, frozen throughout', () => {
    const isFrozen = (value: unknown): boolean =>
      typeof value !== 'object' || (Object.isFrozen(value) && Object.values(value!).every(isFrozen));
    expect(isFrozen(graph)).toBe(true);
    expect(JSON.parse(JSON.stringify(graph))).toEqual(graph);
    for (const other of [order(), grant().machine].map(describeGraph)) {
      expect(isFrozen(other)).toBe(true);
      expect(JSON.parse(JSON.stringify(other))).toEqual(other);
    }
  });

  it('tells of regions, in their own order, and of onDone and whileIn', () => {
    const graph = describeGraph(order());
    expect(graph.stateOf('Open')).toMatchObject({ children: ['Packing', 'Payment'], regions: ['Payment', 'Packing'] });
    expect(graph.stateOf('Payment').regions).toEqual([]);
    expect(graph.linksTo('Shipped')).toMatchObject([{ from: 'Open', kind: 'onDone' }]);
    expect(graph.linksTo('Printed')[0]!.guards).toEqual([{ description: undefined, whileIn: 'Paid' }]);
  });

  it("gives a region's final state the links of the parallel state", () => {
    expect(
      describeGraph(order())
        .linksFrom('Full')
        .map(({ to }) => to),
    ).toEqual(['Shipped', 'Cancelled']);
  });

  it("tells of a hub's parts, and of the part that a step lies in", () => {
    const graph = describeGraph(grant().machine);
    const task = { kind: 'task', conditional: false, optional: false, after: [] };
    expect(graph.stateOf('Tasks').parts).toEqual([
      { ...task, first: 'Contact', states: ['Contact'], title: 'Your details' },
      { ...task, first: 'Trustees', states: ['Trustees'], conditional: true, after: ['Contact'] },
      { ...task, first: 'Referee', states: ['Referee'], optional: true },
    ]);
    expect(graph.stateOf('Trustees').parts).toEqual([
      {
        ...task,
        kind: 'list',
        first: 'Name',
        states: ['Name', 'Roles'],
        list: 'trustees',
        as: 'trustee',
        min: 1,
        max: 5,
      },
    ]);
    expect(['Role', 'Roles', 'Tasks', 'Abroad'].map((name) => graph.stateOf(name).partOf)).toEqual([
      { hub: 'Roles', first: 'Role' },
      { hub: 'Trustees', first: 'Name' },
      undefined,
      undefined,
    ]);
  });

  it('tells of revealed fields, side pages, skips and dead ends, and calls no description', () => {
    const graph = describeGraph(grant().machine);
    expect(graph.stateOf('Contact')).toMatchObject({
      fields: ['contact.charity', 'contact.country', 'contact.number'],
      revealed: ['contact.number'],
    });
    expect(graph.links.filter(({ aside }) => aside)).toMatchObject([{ to: 'Help' }]);
    expect(graph.links.filter(({ skippable }) => skippable)).toMatchObject([{ from: 'Referee' }]);
    expect(graph.states.filter(({ reversible }) => reversible)).toMatchObject([{ name: 'Abroad', ending: 'exit' }]);
    expect(graph.linksTo('Abroad')[0]!.guards).toEqual([{ description: undefined }]);
  });
});
