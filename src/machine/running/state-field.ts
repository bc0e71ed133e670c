import { show, wrongArgument } from '../../states/arguments.js';
import { UnknownStateError } from '../../states/errors.js';
import { isObject } from '../../values/kinds.js';
import type { MachineConfiguration } from '../definition/configuration.js';
import type { Graph } from '../definition/graph.js';
import type { StateNode } from '../definition/nodes.js';

/** Reads and writes the place in an entity where the current state's name lives. */
export interface StateField<S> {
  get(switches: S): unknown;
  set(switches: S, name: string): void;
}

/** The configuration's `stateField`, in either of its forms. */
export function stateFieldOf<S>(
  option: NonNullable<MachineConfiguration<S>['stateField']>,
  switches: S,
): StateField<S> {
  if (typeof option !== 'string') return option as StateField<S>;
  if (!isObject(switches)) throw wrongArgument('With stateField, the switches', 'the entity', switches);
  return {
    get: (entity) => (entity as Record<string, unknown>)[option],
    set: (entity, name) => void ((entity as Record<string, unknown>)[option] = name),
  };
}

/** The state that the field names, or undefined if it is empty. */
export function storedState<S>(graph: Graph<S>, name: unknown): StateNode<S> | undefined {
  if (name === undefined || name === null || name === '') return undefined;
  const node = graph.find(name);
  if (node) return node;
  const explanation = typeof name === 'string' ? graph.catalog.explain(name) : `It holds ${show(name)}.`;
  throw new UnknownStateError(`The state field must hold a state's exact name. ${explanation}`);
}
