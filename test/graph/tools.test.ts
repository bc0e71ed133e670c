import { jest } from '@jest/globals';
import { AsyncStateMachine, ManualStateProvider, State, UnknownStateError } from 'stateyard';
import { assertValid, describeGraph, explore, toD2, toDot, toMermaid, validate } from 'stateyard/graph';
import { anyStateOf, deep, flat } from './shapes.js';
import { final, machineOf } from './sketch.js';

const TOOLS: Record<string, (machine: any, options: any) => unknown> = {
  describeGraph,
  validate,
  assertValid,
  explore,
  toMermaid,
  toDot,
  toD2,
};
const invalidArgument = (text: string) =>
  expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(text) });

describe.each(Object.entries(TOOLS))('%s', (_, tool) => {
  it('runs no hook or action, and changes neither the machine nor its switches', async () => {
    const called = jest.fn(() => true);
    class Working extends State<{ n: number }> {
      constructor() {
        super();
        this.linkTo(Working, (s) => s.n >= 0).do(called);
        this.linkTo(Working).after(() => Number(called()) * 60_000);
      }
      override onEnter = called;
      override onLeave = called;
      override onSave = called;
    }
    const machine = new AsyncStateMachine(new ManualStateProvider<{ n: number }>([Working]), { n: 0 });
    await machine.start(Working);
    machine.subscribe(called);
    const before = machine.snapshot();
    called.mockClear();

    tool(machine, { start: Working, live: true, values: { n: [1, 2] } });
    const calls = called.mock.calls.length;
    const after = machine.snapshot();
    await machine.dispose();
    expect(calls).toBe(0);
    expect(after).toEqual(before);
  });

  it('refuses what is no machine', () => {
    expect(() => tool({}, { start: 'A', values: {} })).toThrow(invalidArgument('The machine must be'));
  });
});

it('keeps what a guard writes during explore from the switches', () => {
  const machine = machineOf({ A: (pen) => pen.linkTo('B', (s) => ++s.count === 1), B: final }, { count: 0 });
  expect(explore(machine, { start: 'A', values: {} }).stuck).toEqual([]);
  expect(machine.switches).toEqual({ count: 0 });
});

describe('wrong options', () => {
  const machine = machineOf({ A: final });

  it.each<[string, unknown, string]>([
    ['validate', undefined, 'The options must be'],
    ['validate', {}, 'The option start must be'],
    ['validate', { start: 'A', ends: 'A' }, 'The option ends must be a list'],
    ['validate', { start: 'A', ignore: null }, 'The option ignore must be a list'],
    ['explore', { start: 'A' }, 'The option values must be'],
    ['explore', { start: 'A', values: new Map() }, 'The option values must be'],
    ['explore', { start: 'A', values: { age: 18 } }, 'values.age must be a list'],
    ['explore', { start: 'A', values: { age: [] } }, 'values.age must be a list that is not empty'],
    ['explore', { start: 'A', values: {}, budget: Infinity }, 'The option budget must be'],
    ['toMermaid', 'A', "A diagram's options must be"],
  ])('%s refuses %j', (name, options, text) => {
    expect(() => TOOLS[name]!(machine, options)).toThrow(invalidArgument(text));
  });

  it.each(['validate', 'explore', 'toMermaid', 'toDot', 'toD2'])('%s refuses an unknown start', (name) => {
    expect(() => TOOLS[name]!(machine, { start: 'B', values: {} })).toThrow(UnknownStateError);
  });
});

describe.each(Object.entries({ flat, deep }))('10,000 states, %s', (_, sketchOf) => {
  const machine = machineOf({ ...sketchOf(10_000), Lost: final }, {}, anyStateOf(10_000));

  it('are validated', () => {
    expect(validate(machine, { start: 'S0' }).filter(({ code }) => code !== 'shadowed-link')).toMatchObject([
      { code: 'unreachable', state: 'Lost' },
    ]);
  });

  it.each([toMermaid, toDot, toD2])('are drawn by %p in a text that does not grow with their depth', (draw) => {
    const text = draw(machine, { start: 'S0' });
    expect(text).toContain('"S9999');
    expect(text.length).toBeLessThan(10_000 * 1000);
  });
});
