import { AsyncStateMachine, ScanningStateProvider, state, stateGroup, Step, Wizard } from 'stateyard';
import { ManualStateProvider, StateMachine } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { circling, create, move, regions, ringOf, started, statesOf } from './libraries/stateyard.js';
import { enter, leave, names, switches } from './work.js';

export function asyncMove(classes = ringOf(3)) {
  return circling(started(classes, AsyncStateMachine), classes);
}

export function asyncHooks() {
  const classes = ringOf(3);
  for (const { prototype } of classes)
    Object.assign(prototype, { onLeave: async () => leave(), onEnter: async () => enter() });
  return asyncMove(classes);
}

export const ring10 = () => move(10);
export const ring100 = () => move(100);
export const ring1000 = () => move(1000);

export const regions10 = () => regions(10);
export const regions30 = () => regions(30);
export const regions100 = () => regions(100);
/** Rings of 7, 11 and 13 states give more positions than a machine keeps, so each move is worked out anew. */
export const regionsUnplanned = () => regions(3, (region) => [7, 11, 13][region]);
export const regionsUnplanned100 = () => regions(100, (region) => [7, 11, 13][region % 3]);

export function scanning() {
  const group = stateGroup('ring');
  const classes = ringOf(10);
  for (const each of classes) state(group)(each);
  return create(classes, new ScanningStateProvider(group));
}

/** Each step asks for one field and has a guarded link. The user is typing in the middle one, with those before it done. */
async function keystroke(count) {
  const fields = names(count);
  const declare = (step, classes, i) => {
    step.asks(fields[i]);
    if (i + 1 < count) step.linkTo(classes[i + 1], (answers) => answers[fields[i]] !== 'stop');
  };
  const classes = statesOf(count, declare, Step);
  const answers = Object.fromEntries(fields.map((field) => [field, 'an answer']));
  const wizard = new Wizard(new ManualStateProvider(classes), answers, { first: classes[0] });
  await wizard.start();
  await wizard.goTo(classes[count / 2], { prefilled: true });
  let typed = 0;
  return () => {
    wizard.setAnswers({ [fields[count / 2]]: `text ${typed++}` });
    return wizard.view;
  };
}

export const keystroke100 = () => keystroke(100);
export const keystroke1000 = () => keystroke(1000);

export function roundTrip() {
  const classes = ringOf(10);
  const fields = names(19).map((field, i) => [field, [`text ${i}`, i, new Date(i), { list: [i, i] }][i % 4]]);
  const machine = started(classes, StateMachine, { ...switches(), ...Object.fromEntries(fields) });
  const step = circling(machine, classes);
  for (let i = 0; i < 100; i++) step();
  return () => machine.restore(deserialize(serialize(machine.snapshot())));
}
