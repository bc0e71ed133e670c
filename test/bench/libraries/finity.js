// finity has no switches of its own, so its guards close over them.
import finity from 'finity';
import { enter, guardOf, leave, names, switches } from '../work.js';

const Finity = finity.default ?? finity;

function configurationOf(count, linksOf) {
  const given = switches();
  let builder = Finity.configure().initialState('S0');
  names(count).forEach((name, i) => {
    builder = builder.state(name).onEnter(enter).onExit(leave);
    for (const [event, target, threshold] of linksOf(i)) {
      const guard = guardOf(threshold);
      builder = builder
        .on(event)
        .transitionTo(target)
        .withCondition(() => guard(given));
    }
  });
  return builder.getConfig();
}

const ringOf = (count) => configurationOf(count, (i) => [['next', `S${(i + 1) % count}`, 0]]);

export function move() {
  const machine = Finity.start(ringOf(3));
  return () => machine.handle('next');
}

export const fire = move;

export function targets() {
  const others = names(9).slice(1);
  const machine = Finity.start(configurationOf(9, (i) => (i === 0 ? others.map((name, n) => [name, name, n]) : [])));
  return () => others.filter((event) => machine.canHandle(event));
}

export function create() {
  const configuration = ringOf(10);
  return () => Finity.start(configuration);
}
