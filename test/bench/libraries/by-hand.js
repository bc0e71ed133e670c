// The State pattern with nothing else: no history, queue, checks or error handling. It is the limit for any library.
import { enter, guardOf, leave, switches } from '../work.js';

class Room {
  links = [];
  onLeave() {
    leave();
  }
  onEnter() {
    enter();
  }
}

class Machine {
  switches = switches();
  constructor(first) {
    this.current = first;
    first.onEnter();
  }
  transitionTo(target) {
    const link = this.current.links.find((each) => each.target === target && each.guard(this.switches));
    if (!link) throw new Error('No active link.');
    this.current.onLeave();
    this.current = target;
    target.onEnter();
  }
  get activeTargets() {
    const active = [];
    for (const { target, guard } of this.current.links) if (guard(this.switches)) active.push(target);
    return active;
  }
}

const guard = guardOf(0);

function ringOf(count) {
  const rooms = [];
  for (let i = 0; i < count; i++) rooms.push(new Room());
  rooms.forEach((room, i) => (room.links = [{ target: rooms[(i + 1) % count], guard }]));
  return rooms;
}

export function move() {
  const rooms = ringOf(3);
  const machine = new Machine(rooms[0]);
  let place = 0;
  return () => machine.transitionTo(rooms[(place = place === 2 ? 0 : place + 1)]);
}

export function targets() {
  const hub = new Room();
  for (let link = 0; link < 8; link++) hub.links.push({ target: new Room(), guard: guardOf(link) });
  const machine = new Machine(hub);
  return () => machine.activeTargets;
}

export const create = () => () => new Machine(ringOf(10)[0]);
