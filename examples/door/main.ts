import 'reflect-metadata';
import { ScanningStateProvider, StateMachine } from 'stateyard';
import { container } from 'tsyringe';
import { BUZZER } from './buzzer.js';
import { DoorStates, Locked, Press, Push, Shut } from './door.js';

container.register(BUZZER, { useValue: { sound: (tone) => console.log(`  buzzer: ${tone}`) } });

const door = new StateMachine(
  new ScanningStateProvider(DoorStates),
  { code: '4711' },
  {
    observers: [{ onEnter: ({ to }) => console.log(`  ${to.stateName}`) }],
    onUnhandled: (trigger) => console.log(`  nothing happens on ${trigger.name}`),
  },
);

function type(keys: string): void {
  console.log(`Type ${keys}`);
  for (const key of keys) door.fire(Press, key);
}

console.log('Power on');
door.start(Locked);

type('1234');
console.log('Push');
door.fire(Push);

type('4711');
console.log('Push');
door.fire(Push);

console.log('Shut');
door.fire(Shut);
door.dispose();
