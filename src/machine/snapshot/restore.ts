import { StateMachineError } from '../../states/errors.js';
import { assignFields } from '../../values/copy.js';
import { isObject } from '../../values/kinds.js';
import type { CommandKind } from '../commands.js';
import type { Engine } from '../engine.js';
import { orElse } from '../guards.js';
import type { Run } from '../run.js';
import { activations, deactivations, notification } from '../steps.js';
import { startDelay } from '../timers.js';
import { copyAround } from './codecs.js';
import { type Reading, readSnapshot, refusingSnapshot } from './read.js';
import { synchronous } from './take.js';

export const RESTORE: CommandKind = {
  replaces: true,
  loads: true,
  rehearse: (engine, snapshot) => tryData(read(engine, snapshot)),
  judge(run, snapshot) {
    const { engine } = run;
    const reading = read(engine, snapshot);
    // `onDeactivate` must see the data of the visit that it ends.
    const loadsLater = engine.active.length > 0;
    if (loadsLater) tryData(reading);
    else loadData(reading);
    // Nothing can refuse the snapshot from here on.
    engine.work?.cut(run);
    run.begin([
      ...deactivations(engine),
      notification('onLoad', reading.current, () => loadsLater && loadData(reading)),
      notification('restore', reading.current, () => apply(run, reading)),
      ...activations(reading.current),
    ]);
  },
};

function read<S>(engine: Engine<S>, snapshot: unknown): Reading<S> {
  return refusingSnapshot('The snapshot does not fit this machine', () => readSnapshot(engine, snapshot));
}

/** Throws if a state would refuse its data, and leaves each with its own. */
function tryData<S>({ data, codecs }: Reading<S>): void {
  const undo = loadData({ codecs, data: data.map(([node, value]) => [node, copyAround(value, codecs)]) });
  undo();
}

/** Gives each state its data, or if one refuses, none. Returns the function that undoes it. */
function loadData<S>({ data, codecs }: Pick<Reading<S>, 'data' | 'codecs'>): () => void {
  const undos: (() => unknown)[] = [];
  const undo = (): void => undos.forEach((each) => orElse(undefined, each));
  try {
    for (const [{ state, name }, value] of data) {
      if (!state.onLoad) continue;
      refusingSnapshot(`${name} refused its data in the snapshot`, () => {
        if (state.onSave) {
          const before = copyAround(state.onSave(), codecs);
          undos.push(() => state.onLoad!(before));
        }
        synchronous('onLoad', name, state.onLoad!(value));
      });
    }
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}

function apply<S>(run: Run<S>, reading: Reading<S>): void {
  const { engine } = run;
  const { snapshot, current } = reading;
  if (!engine.host) applySwitches(engine, reading);

  engine.forgetPast();
  const history = engine.openHistory();
  for (const node of reading.history) history.push(node);
  history.ahead = [...reading.forward];
  for (const child of reading.resumed) if (child.parent?.resumes) child.parent.resumed = child;

  for (const edge of [...engine.graph.made().flatMap((node) => node.links), ...engine.graph.anyLinks]) {
    edge.endVisit();
    edge.takenAt = undefined;
  }
  for (const [edge, { takenAt, deadline, fired }] of reading.links) {
    if (edge.definition.throttle) edge.takenAt = takenAt;
    if (edge.kind === 'after') edge.deadline = deadline;
    if (edge.kind === 'onAll') edge.fired = fired;
  }

  engine.arriveIn(current);
  engine.payload = undefined;
  engine.ran = snapshot.ran;
  reading.applyToHost?.();
  if (current.transient && !snapshot.ran) run.addWork(current).end('interrupted', interrupted(current.name));
  engine.field?.set(engine.switches, current.name);

  // A link that is newer than the snapshot starts its wait now. One that was taken during the visit has none left.
  for (const edge of current.situation.automatic) {
    if (!reading.links.some(([stored]) => stored === edge)) startDelay(engine, edge);
  }
}

/** A field that the snapshot lacks is removed, unless it was omitted or is still the initial value of a new machine. */
function applySwitches<S>({ switches, current }: Engine<S>, { snapshot }: Reading<S>): void {
  if (!isObject(switches)) return;
  const fields = snapshot.switches as object;
  for (const field of current ? Object.keys(switches) : []) {
    if (!Object.hasOwn(fields, field) && !snapshot.omitted.includes(field)) Reflect.deleteProperty(switches, field);
  }
  assignFields(switches, fields);
}

function interrupted(name: string): StateMachineError {
  return new StateMachineError(
    `The work of ${name} was interrupted, and may have succeeded. Find out before repeating it, or repeat it with the same idempotency key.`,
    { code: 'INTERRUPTED' },
  );
}
