import { trigger } from 'stateyard';
import { type AnySketch, final, hub, inside, parallel, type Sketch } from './sketch.js';

// Large graphs, for the tests and the benchmark. Each starts in S0 and ends in Done.

const stop = trigger('stop');

function sketchOf(count: number, state: (place: number, next: string) => Sketch): Sketch {
  const sketch: Sketch = {};
  for (let place = 0; place < count; place++) {
    Object.assign(sketch, state(place, place + 1 < count ? `S${place + 1}` : 'Done'));
  }
  return { ...sketch, Done: final };
}

/** Each state links to the next, and by a trigger to the end. */
export function flat(count: number): Sketch {
  return sketchOf(count, (place, next) => ({
    [`S${place}`]: (pen) => {
      pen.linkTo(next, (s) => s.ready, 'is ready');
      pen.linkTo('Done').on(stop);
    },
  }));
}

/** The same links, but each state is the parent of the next. */
export function deep(count: number): Sketch {
  const states = flat(count);
  return sketchOf(count, (place) => ({
    [`S${place}`]: (pen) => {
      if (place) pen.substateOf(`S${place - 1}`);
      states[`S${place}`]!(pen);
    },
  }));
}

/** One link out of every state, and one out of the last alone. */
export function anyStateOf(count: number): AnySketch {
  return (any) => {
    any.linkTo('S0').on(trigger('restart'));
    any
      .from(`S${count - 1}`)
      .linkTo('Done')
      .after(1000);
  };
}

/** Yes/no questions, in which "yes" leads through a step of its own. The question `gap` has no link but for "yes". */
export function questions(count: number, { gap = -1, startOver = false } = {}) {
  const sketch = sketchOf(count, (place, next) => ({
    [`S${place}`]: (pen) => {
      pen.asks(`q${place}`);
      pen.linkTo(`Yes${place}`, (s) => s[`q${place}`]);
      if (place !== gap) pen.linkTo(next, (s) => !s[`q${place}`]);
      if (startOver && place !== gap) pen.linkTo('S0').on(stop);
    },
    [`Yes${place}`]: (pen) => pen.linkTo(next),
  }));
  const values = Object.fromEntries(Array.from({ length: count }, (_, place) => [`q${place}`, [true, false]]));
  return { sketch, values };
}

/** The same questions, each an optional task of the hub Tasks. */
export function tasks(count: number, { gap = -1 } = {}) {
  const sketch = sketchOf(count, (place) => ({
    [`S${place}`]: (pen) => {
      pen.asks(`q${place}`);
      pen.linkTo(`Yes${place}`, (s) => s[`q${place}`]);
      if (place !== gap) pen.linkTo('Tasks');
    },
    [`Yes${place}`]: (pen) => pen.linkTo('Tasks'),
  }));
  const Tasks = hub((pen) => {
    for (let place = 0; place < count; place++) pen.task(`S${place}`, { optional: true });
    pen.linkTo('Done');
  });
  return { sketch: { Tasks, ...sketch }, values: questions(count).values };
}

/** The same questions, each a region of the parallel state All, which can be left and resumed. */
export function regions(count: number, { gap = -1 } = {}) {
  const sketch = sketchOf(count, (place) => ({
    [`R${place}`]: inside('All', (pen) => pen.startIn(`S${place}`, { resume: true })),
    [`S${place}`]: inside(`R${place}`, (pen) => {
      pen.linkTo(`Yes${place}`, (s) => s[`q${place}`]);
      if (place !== gap) pen.linkTo(`End${place}`, (s) => !s[`q${place}`]);
    }),
    [`Yes${place}`]: inside(`R${place}`, (pen) => [pen.linkTo(`End${place}`), pen.linkTo('Paused').on(stop)]),
    [`End${place}`]: inside(`R${place}`, final),
  }));
  const names = Array.from({ length: count }, (_, place) => `R${place}`);
  const All = parallel(names, (pen) => pen.linkTo('Done').onDone());
  return { sketch: { All, Paused: (pen) => pen.linkTo('All'), ...sketch } as Sketch, values: questions(count).values };
}
