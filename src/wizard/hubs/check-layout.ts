import type { GraphReader, GraphState } from '../../machine/index.js';
import { nameOf } from '../../states/declaration.js';
import { DefinitionError } from '../../states/errors.js';
import { keysOf, valueAt } from '../../values/paths.js';
import { fieldsOf } from '../steps/asks.js';
import { KIT } from '../steps/kit-key.js';
import { firstLanding, isLast, lineageOf, linksOf } from '../steps/links.js';
import { enclosing, type Layout, type PartPlan, reachedFrom } from './layout.js';

const SUBCLASS = 'A step belongs to one place: give each a subclass with links of its own';

/** Throws a `DefinitionError` that lists every fault of a wizard's hubs. */
export function checkLayout<A>(graph: GraphReader<A>, layout: Layout<A>, first: GraphState<A>, initial: object): void {
  const plans = [...layout.partsOf.values()].flat();
  const outside = reachedFrom(
    [first, ...graph.anyLinks.filter(({ definition }) => !definition.aside).map(({ target }) => target)].map(
      firstLanding,
    ),
  );
  const ofPlaces = plans.flatMap((plan) => faultsOfPlace(layout, plan, outside));
  // Where steps have strayed, what they ask for is beside the point.
  const faults = [
    ...graph.states().flatMap((state) => faultsOfHub(layout, state)),
    ...plans.flatMap((plan) => faultsOfList(plans, plan, initial)),
    ...(ofPlaces.length ? ofPlaces : graph.states().flatMap((state) => faultsOfAsks(layout, plans, state, initial))),
  ];
  const lines = [...new Set(faults)];
  if (lines.length)
    throw new DefinitionError(
      lines.length > 1 ? [`The hubs have ${lines.length} faults:`, ...lines].join('\n- ') : lines[0],
    );
}

function describe<A>({ hub, first, list }: PartPlan<A>): string {
  return list ? `an entry of ${hub.name}` : `${hub.name}'s task ${first.name}`;
}

function faultsOfHub<A>({ partsOf }: Layout<A>, hub: GraphState<A>): string[] {
  if (!(KIT in hub.state)) return [];
  const plans = partsOf.get(hub);
  if (!plans)
    return [`${hub.name} is a Hub with no parts. Call task or repeats in its constructor, or make it a Step.`];
  if (hub.transient || hub.initial || hub.ending) {
    return [
      `${hub.name} is a Hub, so it is a page: it can have no onRun, startIn or markFinal. Move that to another state.`,
    ];
  }
  return plans.flatMap((plan, place) => [
    ...(plan.states.has(plan.first)
      ? []
      : [
          `The first step of ${describe(plan)} is the hub itself, or an exit. Name a step that links back to ${hub.name}.`,
        ]),
    ...(plan.task?.after ?? [])
      .filter((first) => !plans.slice(0, place).some(({ task }) => task!.first === first))
      .map(
        (first) =>
          `${describe(plan)} comes after ${first && nameOf(first)}, which begins no earlier task of ${hub.name}. Declare that task first.`,
      ),
  ]);
}

function faultsOfPlace<A>({ ownerOf }: Layout<A>, plan: PartPlan<A>, outside: ReadonlySet<GraphState<A>>): string[] {
  const part = describe(plan);
  const back = `Link it back to ${plan.hub.name}`;
  const states = [...plan.states];
  // All that follows a stray step strays too, so only the first is named.
  const stray = states.find((state) => !state.ending && (outside.has(state) || ownerOf.get(state) !== plan));
  if (stray) {
    const elsewhere = outside.has(stray) ? 'outside it' : `in ${describe(ownerOf.get(stray)!)}`;
    return [
      `${stray.name} is in ${part}, and also ${elsewhere}. ${SUBCLASS}, or link the part's last step back to ${plan.hub.name}.`,
    ];
  }
  return states.flatMap((state) => {
    if (state.ending)
      return [
        `The steps of ${part} lead to ${state.name}, which is final. Link back to ${plan.hub.name} instead, or mark it { exit: true }.`,
      ];
    if (isLast(state)) return [`${state.name} is in ${part}, and has no link. ${back}.`];
    const isOneWay = linksOf(state).some(({ definition }) => definition.oneWay);
    return isOneWay
      ? [
          `${state.name} is in ${part}, and has a oneWay link, but a part can always be opened again. Put the link after ${plan.hub.name}.`,
        ]
      : [];
  });
}

function faultsOfList<A>(plans: readonly PartPlan<A>[], plan: PartPlan<A>, initial: object): string[] {
  if (!plan.list) return [];
  const { list, as } = plan.list;
  const { name } = plan.hub;
  const twin = plans.find((other) => other.list?.list === list)!;
  const keys = keysOf(list, initial);
  return [
    twin !== plan && `${twin.hub.name} and ${name} both repeat "${list}". Keep one, and let links lead to it.`,
    valueAt(initial, [as]) === undefined &&
      `${name} repeats "${list}" as "${as}", which has no initial value. Give it that of a new entry in the initial answers.`,
    !Array.isArray(valueAt(initial, keys) ?? []) &&
      `${name} repeats "${list}", whose initial value is no list. Make it [].`,
  ].filter((fault) => fault !== false);
}

function faultsOfAsks<A>(
  layout: Layout<A>,
  plans: readonly PartPlan<A>[],
  state: GraphState<A>,
  initial: object,
): string[] {
  // A parent's asks are checked in its substates.
  if (state.initial || state.transient) return [];
  const entries = enclosing(layout, layout.ownerOf.get(state)).filter(({ list }) => list);
  const as = entries[0]?.list!.as;
  const list = layout.partsOf.get(state)?.[0]?.list;
  const names = [...lineageOf(state).flatMap(fieldsOf), ...(list ? [list.list] : [])];
  const faults = names.flatMap((name) => {
    const [field] = keysOf(name, initial);
    if (as !== undefined)
      return field === as
        ? []
        : [
            `${state.name} is in ${describe(entries[0]!)}, so it may ask only for "${as}" and paths under it, not for "${name}". Move that answer into the entry, or the question out of it.`,
          ];
    const owner = plans.find((plan) => plan.list?.as === field);
    return owner
      ? [
          `${state.name} asks for "${name}", but "${field}" is ${describe(owner)}, and ${state.name} is not among its steps. Link to it from one of them, or use another field.`,
        ]
      : [];
  });
  const isShadowed = entries.some((entry) => entry.list!.as === list?.as);
  return isShadowed
    ? [
        ...faults,
        `${state.name} repeats "${list!.list}" as "${list!.as}", which is the entry that it lies in. Use another field.`,
      ]
    : faults;
}
