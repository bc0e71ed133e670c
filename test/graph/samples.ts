import { trigger } from 'stateyard';
import { bare, exit, final, inside, machineOf, maybe } from './sketch.js';

export const dial = trigger('dial');
export const hold = trigger('hold');
export const hangUp = trigger('hang up');
export const unplug = trigger('unplug');

/** A machine with one of each thing that a diagram shows. */
export function phone() {
  return machineOf(
    {
      Idle: (pen) => {
        pen.linkTo('Dialling', (s) => s.credit > 0, 'has credit').on(dial);
        pen.linkTo('Idle').after(90_000);
        pen.linkTo('Idle').on(hangUp, maybe).atMostEvery(250);
        pen.linkTo('Sold', maybe);
      },
      Dialling: (pen) => {
        pen.runs();
        pen.linkTo('Call');
        pen.linkTo('Idle').onError();
      },
      Call: (pen) => {
        pen.startIn('Talking', { resume: true });
        pen.linkTo('Idle').on(hangUp);
        pen.linkTo('Idle', (s) => s.credit <= 0, 'no credit').auto();
        pen.linkTo('Talking').onAll(dial, hold);
        pen.reactTo(unplug, bare, maybe);
      },
      Talking: inside('Call', (pen) => pen.linkTo('OnHold').on(hold)),
      OnHold: inside('Call', (pen) => pen.linkTo('Talking').at(() => 2 ** 50)),
      Sold: final,
      Broken: exit,
    },
    { credit: 1 },
    (any) => {
      any.linkTo('Broken').on(unplug);
      any
        .from('OnHold')
        .linkTo('Idle')
        .after(() => 60_000);
    },
  );
}

/** Texts that mean something to Mermaid, DOT, D2, Markdown or HTML. */
export const AWKWARD_TEXTS = [
  'say "hi" and \'bye\'',
  '[a] {b} (c) <d> [*] [[fork]] <<choice>> [x](y)',
  'C:\\new\\N\\G\\l\\',
  'two\nlines',
  '<b>bold</b><br><img src=x onerror=alert(1)>',
  '&amp; &lt; #35; &#34; ﬂ°°60¶ß',
  '**strong** _em_ `code` ~~out~~ | $$x^2$$ ${name} fa:fa-car',
  '1. item',
  '# heading; a --> b : c -> d %% not a comment',
  '%%{init: {"theme": "dark"}}%%',
  'direction LR',
  'style a:#f00; classDef b:#0f0;',
  'www.example.test a@example.test',
  'Доставка 配送 شحن 🚚',
  'a  b',
  ...['state', 'end', 'note', 'as', 'class', 'default', 'node', 'digraph', 'subgraph', 'label', 'shape', 'null'],
  ...['true', 'suspend', '_', '*', '@file', '...@file', '---', 's1', 'any', 'start', '__proto__', 'constructor'],
];

/** A chain in which each text names a state, a trigger and a guard. With `nested`, each is a parent's name. */
export function awkward(texts: readonly string[], nested = false) {
  const states = texts.flatMap((text, place) => {
    const linked = (pen: Parameters<typeof final>[0]) => {
      pen.linkTo(texts[place + 1] ?? 'Last').on(trigger(text));
      pen.linkTo(texts[place + 1] ?? 'Last', maybe, text);
    };
    return nested
      ? [
          [text, linked],
          [`Child ${place}`, inside(text)],
        ]
      : [[text, linked]];
  });
  return machineOf(Object.fromEntries([...states, ['Last', bare]]));
}
