import { StateMachineError } from '../../states/errors.js';
import { assignFields } from '../../values/copy.js';
import { isObject } from '../../values/kinds.js';
import { orElse } from '../choosing/guards.js';
import type { Memory } from '../choosing/memory.js';
import { activations, deactivations, notification } from '../moving/calls.js';
import { startDelay } from '../moving/commit.js';
import type { Engine } from '../running/engine.js';
import type { CommandKind, Run } from '../running/run.js';
import { copyAround } from './codecs.js';
import { type Reading, readSnapshot, refusingSnapshot } from './read.js';
import { synchronous } from './take.js';

/** Goes on from a snapshot: all of it, or nothing. */
export const RESTORE: CommandKind = {
  replaces: true,
  loads: true,
  rehearse: (engine, snapshot) => tryData(read(engine, snapshot)),
  judge(run, snapshot) {
    const { engine } = run;
    const reading = read(engine, snapshot);
    // `onDeactivate` must see the data of the visit that it ends.
    const loadsLater = !!engine.cursor.active?.size;
    if (loadsLater) tryData(reading);
    else loadData(reading);
    // Nothing can refuse the snapshot from here on.
    engine.workload.cut(run);
    run.begin([
      ...deactivations(engine.cursor),
      notification('onLoad', reading.position, () => loadsLater && loadData(reading)),
      notification('restore', reading.position, () => apply(run, reading)),
      ...activations(reading.position),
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
  const { position } = reading;
  if (!engine.extension) applySwitches(engine, reading);
  applyMemory(engine.memory, reading);
  engine.placeAt(position);
  for (const leaf of reading.ran) engine.workload.close(engine.workload.add(run, leaf, undefined), 'succeeded');
  reading.applyToExtension?.();
  run.interrupted = reading.named.filter((leaf) => leaf.transient && !reading.ran.includes(leaf));
  for (const leaf of run.interrupted)
    engine.workload.add(run, leaf, undefined).end('interrupted', interrupted(leaf.name));
  engine.stateField?.set(engine.switches, position.name);

  // A link that is newer than the snapshot starts its wait now. One that was taken during the visit has none left.
  for (const link of position.automatic) {
    if (!reading.links.some(([stored]) => stored === link)) startDelay(engine, link, position);
  }
}

function applyMemory<S>(memory: Memory<S>, reading: Reading<S>): void {
  memory.forgetWay();
  const history = memory.openHistory();
  for (const place of reading.history) history.push(place);
  history.ahead = [...reading.forward];
  for (const child of reading.resumed) memory.noteLeftIn(child);

  memory.links = undefined;
  for (const [link, { takenAt, deadline, fired }] of reading.links) {
    if (link.definition.throttle) memory.note(link, { takenAt });
    if (link.kind === 'after') memory.note(link, { deadline });
    if (link.kind === 'onAll') memory.note(link, { fired });
  }
}

/** A field that the snapshot lacks is removed, unless it was omitted or is still the initial value of a new machine. */
function applySwitches<S>({ switches, cursor }: Engine<S>, { snapshot }: Reading<S>): void {
  if (!isObject(switches)) return;
  const fields = snapshot.switches as object;
  for (const field of cursor.position ? Object.keys(switches) : []) {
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
