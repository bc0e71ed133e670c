import fc from 'fast-check';
import type { MachineQueries } from 'stateyard';
import type { DiagramOptions } from 'stateyard/graph';
import { awkward, AWKWARD_TEXTS, dial, grant, hold, order, pay, phone } from './samples.js';
import { bare, final, hub, inside, machineOf, parallel, to, wizardOf } from './sketch.js';

/** What a format's own parser made of a diagram. Start and final marks have the labels below. */
export interface Reading {
  boxes: { label: string; parent: string | undefined; isCurrent: boolean }[];
  arrows: { from: string; to: string; label: string; status: 'active' | 'inactive' | undefined }[];
}
export const START = '(start)';
export const END = '(end)';

type Read = (machine: MachineQueries<any>, options?: DiagramOptions<any>) => Promise<Reading>;

const TIMEOUT = 120_000;
const linesOf = (arrows: Reading['arrows']) => arrows.map(({ from, to, label }) => `${from} > ${to}: ${label}`).sort();
const placesOf = (boxes: Reading['boxes']) =>
  boxes.map(({ label, parent }) => (parent ? `${label} in ${parent}` : label)).sort();

/** What every format must show. `read` draws a machine, and reads the text back with the format's real parser. */
export function describeDrawing(read: Read): void {
  const test = (name: string, body: () => Promise<void>) => it(name, body, TIMEOUT);

  async function marksOf(machine: MachineQueries<any>, options?: DiagramOptions<any>) {
    const { boxes, arrows } = await read(machine, options);
    return {
      current: boxes.flatMap(({ label, isCurrent }) => (isCurrent ? label : [])).sort(),
      active: arrows.flatMap(({ label, status }) => (status === 'active' ? label : [])).sort(),
      inactive: arrows.flatMap(({ label, status }) => (status === 'inactive' ? label : [])).sort(),
    };
  }

  async function expectTextsKept(texts: readonly string[], nested: boolean) {
    const { boxes, arrows } = await read(awkward(texts, nested));
    const children = nested ? texts.map((parent, place) => `Child ${place} in ${parent}`) : [];
    expect(placesOf(boxes)).toEqual([...texts, ...children, 'Last'].sort());
    const links = texts.flatMap((text, place) => [
      `${text} > ${texts[place + 1] ?? 'Last'}: ${text}`,
      `${text} > ${texts[place + 1] ?? 'Last'}: [${text}]`,
    ]);
    expect(linesOf(arrows)).toEqual(links.sort());
  }

  test('shows the states nested, the start and final marks, and a label for each kind of link', async () => {
    const { boxes, arrows } = await read(phone(), { start: 'Idle' });
    const labelsIn = (parent?: string) => boxes.flatMap((box) => (box.parent === parent ? box.label : [])).sort();
    expect(labelsIn(undefined)).toEqual(['Broken', 'Call', 'Dialling', 'Idle', 'Sold', 'any state']);
    expect(labelsIn('Call')).toEqual(['Call', 'OnHold', 'Talking']);
    expect(linesOf(arrows)).toEqual([
      '(start) > Idle: ',
      '(start) > Talking: or resume',
      'Broken > (end): exit',
      'Call > Idle: auto [no credit]',
      'Call > Idle: hang up',
      'Call > Talking: dial and hold',
      'Dialling > Call: ',
      'Dialling > Idle: on error',
      'Idle > Dialling: dial [has credit]',
      'Idle > Idle: after 90 s',
      'Idle > Idle: hang up [filtered, at most every 250 ms]',
      'Idle > Sold: [guarded]',
      'OnHold > Idle: after a delay',
      'OnHold > Talking: at a deadline',
      'Sold > (end): ',
      'Talking > OnHold: hold',
      'any state > Broken: unplug',
    ]);
  });

  test('keeps a substate in its parent when a link from outside names it', async () => {
    const { boxes, arrows } = await read(
      machineOf({ Out: to('C'), C: inside('B', final), B: inside('A', to('Out')), A: (pen) => pen.startIn('B') }),
    );
    expect(boxes.map(({ label, parent }) => `${label} in ${parent}`).sort()).toEqual([
      'A in undefined',
      'B in A',
      'C in B',
      'Out in undefined',
    ]);
    expect(linesOf(arrows)).toEqual(['(start) > B: ', 'B > Out: ', 'C > (end): ', 'Out > C: ']);
  });

  test('marks the current state and its links only when live and started', async () => {
    const machine = phone();
    const marks = (options?: DiagramOptions<any>) => marksOf(machine, options);
    const none = { current: [], active: [], inactive: [] };
    try {
      expect(await marks({ live: true })).toEqual(none);
      machine.start('Idle');
      machine.fire(dial);
      machine.fire(hold);
      expect(await marks()).toEqual(none);
      expect(await marks({ live: true })).toEqual({
        current: ['OnHold'],
        active: ['after a delay', 'at a deadline', 'dial and hold', 'hang up', 'unplug'],
        inactive: ['auto [no credit]'],
      });
    } finally {
      machine.dispose();
    }
  });

  test('shows nested regions, each with its own start and end', async () => {
    const { boxes, arrows } = await read(order());
    expect(placesOf(boxes)).toEqual([
      'Blank in Label',
      'Box in Packing (parallel)',
      'Cancelled',
      'Cart',
      'Due in Payment',
      'Empty in Box',
      'Full in Box',
      'Label in Packing (parallel)',
      'Open (parallel)',
      'Packing (parallel) in Open (parallel)',
      'Paid in Payment',
      'Payment in Open (parallel)',
      'Printed in Label',
      'Shipped',
    ]);
    expect(linesOf(arrows)).toEqual([
      '(start) > Blank: ',
      '(start) > Due: ',
      '(start) > Empty: ',
      'Blank > Printed: pack [in Paid]',
      'Cancelled > (end): exit',
      'Cart > Open (parallel): ',
      'Due > Cart: cancel',
      'Due > Paid: pay',
      'Empty > Full: pack',
      'Full > (end): ',
      'Open (parallel) > Cancelled: cancel',
      'Open (parallel) > Shipped: on done',
      'Paid > (end): ',
      'Printed > (end): ',
      'Shipped > (end): ',
    ]);
  });

  test('shows a link from a region to its own parallel state', async () => {
    const { boxes, arrows } = await read(
      machineOf({ P: parallel(['A', 'B', 'C']), A: inside('P'), B: inside('P', final), C: inside('P', to('P')) }),
    );
    expect(placesOf(boxes)).toEqual([
      'A in P (parallel)',
      'B in P (parallel)',
      'C in P (parallel)',
      'P (parallel)',
      'P in P (parallel)',
    ]);
    expect(linesOf(arrows)).toEqual(['B > (end): ', 'C > P: ']);
  });

  test("marks each region's current state, and a parent's link as inactive while a region takes its trigger", async () => {
    const machine = order();
    machine.start('Open');
    expect(await marksOf(machine, { live: true })).toEqual({
      current: ['Blank', 'Due', 'Empty'],
      active: ['cancel', 'pack', 'pay'],
      inactive: ['cancel', 'on done', 'pack [in Paid]'],
    });
    machine.fire(pay);
    expect(await marksOf(machine, { live: true })).toEqual({
      current: ['Blank', 'Empty', 'Paid'],
      active: ['cancel', 'pack', 'pack [in Paid]'],
      inactive: ['on done'],
    });
  });

  test('groups the steps of nested parts, and shows side pages, skips and dead ends', async () => {
    const { boxes, arrows } = await read(grant().machine);
    expect(placesOf(boxes)).toEqual([
      'Abroad',
      'Contact in task: Your details',
      'Help',
      'Name in each trustee',
      'Referee in task: Referee',
      'Review',
      'Role in each role',
      'Roles in each trustee',
      'Tasks',
      'Trustees in task: Trustees',
      'each role in each trustee',
      'each trustee in task: Trustees',
      'task: Referee',
      'task: Trustees',
      'task: Your details',
    ]);
    expect(linesOf(arrows)).toEqual([
      'Abroad > (end): exit, reversible',
      'Contact > Abroad: [guarded]',
      'Contact > Tasks: ',
      'Name > Roles: ',
      'Referee > Tasks: skippable',
      'Role > Roles: ',
      'Roles > Role: add to trustee.roles',
      'Roles > Trustees: ',
      'Tasks > Contact: open',
      'Tasks > Help: aside',
      'Tasks > Referee: open, optional',
      'Tasks > Review: ',
      'Tasks > Trustees: open [guarded, after Contact]',
      'Trustees > Name: add to trustees [at least 1, at most 5]',
      'Trustees > Tasks: ',
    ]);
  });

  test('puts a parent inside the part that holds all of it, and a part inside a parent that holds more', async () => {
    const title = 'a "b" --> {c}';
    const { machine } = wizardOf({
      Tasks: inside(
        'Form',
        hub((pen) => [pen.task('A', { title }), pen.task('Section'), pen.linkTo('End')]),
      ),
      Form: bare,
      A: inside('Form', to('Tasks')),
      Section: (pen) => pen.startIn('B'),
      B: inside('Section', to('Tasks')),
      End: bare,
    });
    expect(placesOf((await read(machine)).boxes)).toEqual([
      `A in task: ${title}`,
      'B in Section',
      'End',
      'Form',
      'Section in task: B',
      'Tasks in Form',
      'task: B',
      `task: ${title} in Form`,
    ]);
  });

  test('keeps markup, keywords and other scripts as text', () => expectTextsKept(AWKWARD_TEXTS, false));

  test('keeps them as text in the names of parents too', () => expectTextsKept(AWKWARD_TEXTS, true));

  test('keeps random punctuation as text', async () => {
    const unit = fc.constantFrom(...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~nN1', 'a b', 'a\nb');
    const texts = fc.sample(fc.string({ unit, minLength: 1, maxLength: 8 }), { seed: 7, numRuns: 25 });
    await expectTextsKept([...new Set(texts)], false);
  });

  test('replaces control characters, and gives line breaks one form', async () => {
    const { boxes } = await read(machineOf({ 'a\0b\r\nc\u2028d\ud800': to() }));
    expect(boxes.map(({ label }) => label)).toEqual(['a\ufffdb\nc\nd\ufffd']);
  });
}
