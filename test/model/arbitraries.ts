import fc from 'fast-check';
import {
  type Command,
  type Effect,
  FLAGS,
  type GraphSpec,
  type LinkSpec,
  type MachineCommand,
  type Notifying,
  type ReactionSpec,
  type Scenario,
  type Script,
  type StateSpec,
  type Taker,
  TRIGGERS,
} from './scenario.js';

const just = <const T>(...values: T[]) => fc.constantFrom(...values);
const between = (min: number, max: number) => fc.integer({ min, max });
const list = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' });

export const weighted = <T>(...choices: [weight: number, arbitrary: fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary }))) as fc.Arbitrary<T>;

/** Undefined but once in `times`. It shrinks towards undefined. */
const onceIn = <T>(times: number, arbitrary: fc.Arbitrary<T>) =>
  fc.oneof({ withCrossShrink: true }, { weight: times - 1, arbitrary: just(undefined) }, { weight: 1, arbitrary });

const flag = just(...FLAGS);
const trigger = just(...TRIGGERS);
const payload = between(0, 1);

function graphsOver(names: string[]): fc.Arbitrary<GraphSpec> {
  const state = just(...names);
  const effect = weighted<Effect>(
    [2, fc.record({ do: just('flip'), flag })],
    [1, fc.record({ do: just('transitionTo'), to: state })],
    [3, fc.record({ do: just('fire', 'fireFirst'), trigger, payload })],
  );
  const scripts = (rarity: number): fc.Arbitrary<Script> =>
    fc.record({
      effects: onceIn(rarity, list(effect, 1, 3)).map((effects) => effects ?? []),
      throwsIf: onceIn(rarity, flag),
    });
  const hook = fc.option(scripts(9), { nil: undefined, freq: 4 });

  const taker = weighted<Taker>(
    [7, just({ by: 'plain' })],
    [5, fc.record({ by: just('trigger'), trigger, onlyPayload: onceIn(4, payload) })],
    [2, fc.record({ by: just('all'), triggers: fc.shuffledSubarray([...TRIGGERS], { minLength: 2 }) })],
    [2, fc.record({ by: just('error'), rethrow: fc.boolean(), onlyFrom: onceIn(4, state) })],
    [1, just({ by: 'auto' })],
    [2, fc.record({ by: just('after'), delay: between(0, 6), longerIf: onceIn(3, flag) })],
    [1, fc.record({ by: just('at'), offset: between(0, 3) })],
  );
  const guard = fc.record({ flag, is: fc.boolean(), throws: onceIn(12, just(true)) });
  const notifying = fc.record<Notifying>({
    reach: just('changed', 'shared-parent', 'all', 'none'),
    leave: just('child-first', 'parent-first'),
    enter: just('parent-first', 'child-first'),
  });
  const link: fc.Arbitrary<LinkSpec> = fc.record({
    kind: just('link'),
    id: just(''),
    to: state,
    taker,
    guards: onceIn(2, list(guard, 1, 2)).map((guards) => guards ?? []),
    action: onceIn(2, scripts(5)),
    atMostEvery: onceIn(7, between(1, 8)),
    oneWay: onceIn(10, just(true)),
    notifying: onceIn(7, notifying),
  });
  const reaction: fc.Arbitrary<ReactionSpec> = fc.record({
    kind: just('reaction'),
    id: just(''),
    trigger,
    onlyPayload: onceIn(4, payload),
    action: fc.option(scripts(4), { nil: undefined, freq: 3 }),
  });
  const run = fc.record({
    script: scripts(2),
    returns: onceIn(2, fc.oneof(fc.record({ state }), fc.record({ trigger }))),
  });

  const states = names.map((name, index) =>
    fc.record({
      name: just(name),
      // Only an earlier state, so that the parents form no cycle.
      parent: index ? onceIn(2, just(names[0]!, ...names.slice(0, index))) : just(undefined),
      startIn: fc.option(fc.record({ child: state, resume: just(true, true, true, false) }), {
        nil: undefined,
        freq: 3,
      }),
      final: onceIn(14, just(true)),
      run: onceIn(4, run),
      counts: onceIn(4, just(true)),
      rules: list(weighted<LinkSpec | ReactionSpec>([6, link], [1, reaction]), 0, 7),
      hooks: fc.record({ onEnter: hook, onLeave: hook, onActivate: hook, onDeactivate: hook, onTick: hook }),
    }),
  );
  // Few moves fail, so a link that catches from any state would be met too seldom.
  const catchAll = link.map((declared): LinkSpec => ({ ...declared, taker: { by: 'error', rethrow: false } }));
  const anyLink = fc
    .tuple(weighted([5, link], [1, catchAll]), onceIn(3, fc.subarray(names, { minLength: 1 })))
    .map(([declared, from]) => ({ ...declared, from }));
  const observer = fc.record({ onLeave: hook, onTransition: hook, onEnter: hook, onReset: hook, onFinal: hook });

  return fc
    .record({
      states: fc.tuple(...states),
      anyState: list(anyLink, 0, 4),
      observer: onceIn(2, observer).map((hooks) => hooks ?? {}),
      onUnhandled: onceIn(4, scripts(6)),
      historyLimit: onceIn(5, between(0, 3)),
      subscribed: fc.boolean(),
      later: fc.boolean(),
    })
    .map((graph) => ({
      ...graph,
      states: graph.states.map((drawn) => legalState(drawn, graph.states)),
      anyState: graph.anyState.map((drawn, index) => legalLink(drawn, `any.${index}`)),
    }));
}

/** Mends what a machine would refuse as a wrong graph. */
function legalState(state: StateSpec, all: StateSpec[]): StateSpec {
  const { name, startIn, run } = state;
  const children = all.filter((other) => other.parent === name).map((child) => child.name);
  const isFinal = (other?: StateSpec): boolean =>
    !!other && (!!other.final || isFinal(all.find((parent) => parent.name === other.parent)));
  const rules = state.rules
    .filter((rule) => rule.kind === 'reaction' || !isFinal(state))
    .map((rule, index) =>
      rule.kind === 'link' ? legalLink(rule, `${name}.${index}`, name) : { ...rule, id: `${name}.${index}` },
    );
  const targets = rules.flatMap((rule) => (rule.kind === 'link' && rule.taker.by === 'plain' ? [rule.to] : []));
  const among = (choices: string[], wish: string) => (choices.includes(wish) ? wish : choices[0]);

  const child = startIn && among(children, startIn.child);
  let returns = run?.returns;
  if (returns && 'state' in returns) returns = { state: among(targets, returns.state) ?? returns.state };
  return {
    ...state,
    rules,
    startIn: child ? { ...startIn, child } : undefined,
    run: run && !children.length && !isFinal(state) ? { ...run, returns } : undefined,
  };
}

function legalLink(link: LinkSpec, id: string, owner?: string): LinkSpec {
  // The view and every query read the guards of these, so one that threw would hide all else.
  const mayThrow = !(owner ? ['plain', 'at'] : ['plain', 'at', 'after', 'auto']).includes(link.taker.by);
  return { ...link, id, owner, guards: link.guards.map((guard) => ({ ...guard, throws: mayThrow && guard.throws })) };
}

/** Any command but `dispose`, after which nothing more would happen. */
export function machineCommands(names: string[]): fc.Arbitrary<MachineCommand> {
  const to = just(...names);
  return weighted<MachineCommand>(
    [16, fc.record({ do: just('transitionTo', 'tryTransitionTo'), to })],
    [16, fc.record({ do: just('fire'), trigger, payload })],
    [5, just({ do: 'back' })],
    [3, just({ do: 'forward' })],
    [4, fc.record({ do: just('setSwitches'), flag, value: fc.boolean() })],
    [2, fc.record({ do: just('setDeadline'), within: between(-3, 6) })],
    [2, fc.record({ do: just('tick'), payload })],
    [2, fc.record({ do: just('resetTo'), to })],
    [1, fc.record({ do: just('start'), to })],
    [3, fc.record({ do: just('activate', 'deactivate') })],
  );
}

function commandsOver(names: string[]): fc.Arbitrary<Command[]> {
  const one = weighted<Command>(
    [40, machineCommands(names)],
    [6, fc.record({ do: just('wait'), milliseconds: between(0, 6) })],
    [2, fc.record({ do: just('write'), flag })],
    [3, fc.record({ do: just('save', 'rewind') })],
    [2, fc.record({ do: just('reload'), asText: fc.boolean() })],
  );
  const backAndForth = just<Command[]>([{ do: 'back' }, { do: 'forward' }]);
  const some = weighted<Command[]>([24, one.map((command) => [command])], [1, backAndForth]);
  const first = onceIn(4, just('resetTo')).map((how): Command => ({ do: how ?? 'start', to: names[0]! }));
  const last = onceIn(4, one).map((late): Command[] => (late ? [{ do: 'dispose' }, late] : []));
  return fc
    .tuple(onceIn(8, one), first, list(some, 0, 40), last)
    .map(([early, start, middle, end]) => [...(early ? [early] : []), start, ...middle.flat(), ...end]);
}

/** Graphs of two to six states, each with something drawn over the same names. */
export function graphsWith<T>(commands: (names: string[]) => fc.Arbitrary<T>) {
  const sizes = ['AB', 'ABC', 'ABCD', 'ABCDEF'].map((letters) => [...letters]);
  return fc.oneof(...sizes.map((names) => fc.record({ graph: graphsOver(names), commands: commands(names) })));
}

export const scenarios: fc.Arbitrary<Scenario> = graphsWith(commandsOver);
