import { DefinitionError, InvalidTransitionError, StateMachineError } from '../states/errors.js';
import type { AnyTrigger } from '../states/trigger.js';
import { isOffered, isReserved, waitsFor } from './choose.js';
import type { Edge } from './edge.js';
import type { Engine } from './engine.js';
import { orElse, reasonsOf } from './guards.js';
import { type Node, triggersOf } from './node.js';

// The words in which commands are refused. The guards that decided are not read again.

export function notStarted(): InvalidTransitionError {
  return new InvalidTransitionError('The machine has not started. Call start or resetTo first.', {
    code: 'NOT_STARTED',
    reasons: ['the machine has not started'],
  });
}

export function disposed(): StateMachineError {
  return new StateMachineError('The machine was disposed. Make a new one.', { code: 'DISPOSED' });
}

/** For user code that returned a promise to the synchronous machine. */
export function promiseRefused(hook: string, owner: string): DefinitionError {
  return new DefinitionError(
    `The ${hook} of ${owner} returned a promise, which StateMachine cannot wait for. Use AsyncStateMachine.`,
    { code: 'ASYNC_HOOK' },
  );
}

export function refusal(attempt: string, reasons: readonly string[], mend = ''): InvalidTransitionError {
  return new InvalidTransitionError(`Cannot ${attempt}: ${reasons.join('; ')}. ${mend}`.trim(), { reasons });
}

/** Why each of these links, all just found inactive, is so. */
export function reasonsOfAll<S>(engine: Engine<S>, edges: readonly Edge<S>[], from?: Node<S>): string[] {
  const reasons = edges.flatMap((edge) =>
    from && isReserved(edge, from) ? [`only ${from.name}'s onRun takes this link`] : reasonsOf(engine, edge),
  );
  return [...new Set(reasons)];
}

/** Why `choosePlain` has just found nothing. */
export function whyNoPlainLink<S>(engine: Engine<S>, from: Node<S>, to: Node<S>): string[] {
  const target = from.targets.find(({ node }) => node === to);
  if (target) return reasonsOfAll(engine, target.edges, from);
  if (from.ending) return [`${from.name} is final`];
  const other = from.situation.exits.find((edge) => edge.target === to);
  if (!other) return [`no link leads from ${from.name} to ${to.name}`];
  const triggers = other.definition.triggers?.map(({ name }) => name).join(' and ');
  return [`${other.name} is taken only by ${triggers ? `firing ${triggers}` : `its ${other.kind}`}`];
}

export function transitionRefused<S>(engine: Engine<S>, from: Node<S>, to: Node<S>): InvalidTransitionError {
  const reasons = whyNoPlainLink(engine, from, to);
  const open = from.targets
    .filter(
      ({ node, edges }) => node !== to && edges.some((edge) => orElse(false, () => isOffered(engine, edge, from))),
    )
    .map(({ node }) => node.name);
  const mend = open.length ? `From ${from.name} you can go to: ${open.join(', ')}.` : 'No plain link is active here.';
  return refusal(`go from ${from.name} to ${to.name}`, reasons, mend);
}

/** Why `chooseHandler` has just found nothing. */
export function whyUnhandled<S>(engine: Engine<S>, from: Node<S>, trigger: AnyTrigger, refused: Edge<S>[]): string[] {
  if (refused.length) return reasonsOfAll(engine, refused);
  if (from.ending) return [`${from.name} is final`];
  const filtered = from.situation.handlers.some((handler) => waitsFor(handler, trigger));
  return [`${from.name} does not take ${trigger.name}${filtered ? ' with this payload' : ''}`];
}

export function triggerRefused<S>(
  engine: Engine<S>,
  from: Node<S>,
  trigger: AnyTrigger,
  refused: Edge<S>[],
): InvalidTransitionError {
  const others = triggersOf(from.situation.handlers).filter((other) => other !== trigger);
  const names = others.map(({ name }) => name);
  let mend = 'Ask canFire first, or declare ignoreTrigger.';
  if (names.includes(trigger.name)) mend = 'It takes another trigger of that name: make each once, and import it.';
  else if (names.length) mend = `Its other triggers are: ${names.join(', ')}. ${mend}`;
  return refusal(`fire ${trigger.name} in ${from.name}`, whyUnhandled(engine, from, trigger, refused), mend);
}
