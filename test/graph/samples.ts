import { trigger } from 'stateyard';
import { asking, bare, exit, final, hub, inside, machineOf, maybe, parallel, to, wizardOf } from './sketch.js';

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

export const [pay, pack, cancel] = [trigger('pay'), trigger('pack'), trigger('cancel')];

/** Payment beside packing, which is itself a box beside a label. */
export function order() {
  return machineOf({
    Cart: to('Open'),
    Open: parallel(['Payment', 'Packing'], (pen) => {
      pen.linkTo('Shipped').onDone();
      pen.linkTo('Cancelled').on(cancel);
    }),
    Packing: inside('Open', parallel(['Box', 'Label'])),
    Box: inside('Packing', (pen) => pen.startIn('Empty')),
    Empty: inside('Box', (pen) => pen.linkTo('Full').on(pack)),
    Full: inside('Box', final),
    Label: inside('Packing', (pen) => pen.startIn('Blank')),
    Blank: inside('Label', (pen) => pen.linkTo('Printed').on(pack).whileIn(pen.classOf('Paid'))),
    Printed: inside('Label', final),
    Payment: inside('Open', (pen) => pen.startIn('Due')),
    Due: inside('Payment', (pen) => [pen.linkTo('Paid').on(pay), pen.linkTo('Cart').on(cancel)]),
    Paid: inside('Payment', final),
    Shipped: final,
    Cancelled: exit,
  });
}

/** A task list, with a list in a task and a list in each of its entries, a side page, a skip and a dead end. */
export function grant() {
  return wizardOf(
    {
      Tasks: hub((pen) => {
        pen.task('Contact', { title: 'Your details' });
        pen.task('Trustees', { when: (a) => a.contact.charity, after: ['Contact'] });
        pen.task('Referee', { optional: true });
        pen.linkTo('Help').aside();
        pen.linkTo('Review');
      }),
      Contact: (pen) => {
        pen.asks('contact.charity', 'contact.country');
        pen.asks('contact.number').when((a) => a.contact.charity);
        pen.linkTo(
          'Abroad',
          (a) => a.contact.country !== 'UK',
          (a) => `${a.contact.country} is abroad`,
        );
        pen.linkTo('Tasks');
      },
      Trustees: hub((pen) => {
        pen.repeats('trustees', { as: 'trustee', first: 'Name', min: 1, max: 5 });
        pen.linkTo('Tasks');
      }),
      Name: asking('trustee.name', 'Roles'),
      Roles: hub((pen) => {
        pen.repeats('trustee.roles', { as: 'role', first: 'Role' });
        pen.linkTo('Trustees');
      }),
      Role: asking('role', 'Roles'),
      Referee: (pen) => [pen.asks('referee'), pen.linkTo('Tasks').skippable()],
      Help: bare,
      Abroad: (pen) => pen.markFinal({ exit: true, reversible: true }),
      Review: bare,
    },
    {
      contact: { charity: false, country: 'UK', number: '' },
      trustees: [],
      trustee: { name: '', roles: [] },
      role: '',
      referee: '',
    },
  );
}
