import 'reflect-metadata';
import { ScanningStateProvider, StateMachine } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import { ManualClock } from 'stateyard/testing';
import { container } from 'tsyringe';
import { BUZZER } from '../../examples/door/buzzer.js';
import { DoorStates, Locked, Open, Press, Push, Unlocked } from '../../examples/door/door.js';
import { runMain } from './run-main.js';

function setUp() {
  const tones: string[] = [];
  const services = container.createChildContainer();
  services.register(BUZZER, { useValue: { sound: (tone) => void tones.push(tone) } });

  const clock = new ManualClock();
  const provider = new ScanningStateProvider(DoorStates, { container: services });
  const door = new StateMachine(provider, { code: '4711' }, { clock });
  door.start(Locked);
  const type = (keys: string) => [...keys].forEach((key) => door.fire(Press, key));
  return { clock, door, tones, type };
}

describe('the door example', () => {
  it('opens with the right code', () => {
    const { door, tones, type } = setUp();
    type('471');
    expect(door.canFire(Push)).toBe(false);
    type('1');
    door.fire(Push);
    expect(door.currentState).toBeInstanceOf(Open);
    expect(tones).toEqual(['accepted']);
  });

  it('buzzes at a wrong code, and begins anew', () => {
    const { door, tones, type } = setUp();
    type('4712');
    expect(door.currentState).toBeInstanceOf(Locked);
    type('4711');
    expect(tones).toEqual(['refused', 'accepted']);
  });

  it('locks again after five seconds, and needs the code again', () => {
    const { clock, door, type } = setUp();
    type('4711');
    clock.advance(4_999);
    expect(door.currentState).toBeInstanceOf(Unlocked);
    clock.advance(1);
    expect(door.currentState).toBeInstanceOf(Locked);
    type('4711');
    expect(door.currentState).toBeInstanceOf(Unlocked);
  });

  it("does not mix two doors' keys", () => {
    const [front, back] = [setUp(), setUp()];
    front.type('47');
    back.type('11');
    expect(back.door.currentState).toBeInstanceOf(Locked);
    front.type('11');
    expect(front.door.currentState).toBeInstanceOf(Unlocked);
  });

  it('has a valid graph', () => {
    assertValid(setUp().door, { start: Locked });
  });

  it('prints its walk', () => {
    expect(runMain('door')).toContain('Type 4711\n  buzzer: accepted\n  Unlocked');
  });
});
