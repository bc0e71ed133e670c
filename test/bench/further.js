import { AsyncStateMachine, ScanningStateProvider, state, stateGroup, Step, trigger, Wizard } from 'stateyard';
import { ManualStateProvider, StateMachine } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';
import { circling, create, move, ringOf, started, statesOf } from './libraries/stateyard.js';
import { enter, guardOf, leave, names, switches } from './work.js';

export function fire() {
  const Next = trigger('next');
  const machine = started(statesOf(3, (each, classes, i) => each.linkTo(classes[(i + 1) % 3], guardOf(0)).on(Next)));
  return () => machine.fire(Next);
}

export function subscribed() {
  const classes = ringOf(3);
  const machine = started(classes);
  machine.subscribe(() => {});
  return circling(machine, classes);
}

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
