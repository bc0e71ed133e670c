import { StateMachine } from 'stateyard';
import { assertValid } from 'stateyard/graph';
import {
  Alive,
  behaviours,
  type Character,
  Gathering,
  GettingFood,
  Hunting,
  Resting,
} from '../../examples/character/character.js';
import { runMain } from './run-main.js';

function setUp(character: Character) {
  const machine = new StateMachine(behaviours, character);
  machine.start(Alive);
  return machine;
}

describe('the character example', () => {
  it("eats as much as the frame's seconds say", () => {
    const machine = setUp({ food: 5, arrows: 0 });
    machine.tick({ seconds: 1.5 });
    expect(machine.switches.food).toBe(3.5);
    expect(machine.currentState).toBeInstanceOf(Resting);
  });

  it.each([
    { arrows: 5, way: Hunting, seconds: 2 },
    { arrows: 0, way: Gathering, seconds: 6 },
  ])('gets food with $arrows arrows, and rests when it has enough', ({ arrows, way, seconds }) => {
    const machine = setUp({ food: 2, arrows });
    for (let second = 0; second < seconds; second++) {
      expect(machine.currentState).toBeInstanceOf(way);
      expect(machine.isIn(GettingFood)).toBe(true);
      machine.tick({ seconds: 1 });
    }
    expect(machine.currentState).toBeInstanceOf(Resting);
  });

  it('turns to gathering when the arrows run out', () => {
    const machine = setUp({ food: 2, arrows: 1 });
    machine.tick({ seconds: 1 });
    expect(machine.currentState).toBeInstanceOf(Gathering);
  });

  it('has a valid graph', () => {
    assertValid(setUp({ food: 5, arrows: 0 }), { start: Alive });
  });

  it('prints its walk', () => {
    expect(runMain('character')).toContain('11 s  Alive > GettingFood > Gathering (food 5, arrows 0)');
  });
});
