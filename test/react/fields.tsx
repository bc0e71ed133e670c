import { fireEvent } from '@testing-library/dom';
import type { ReactNode } from 'react';
import { type Field, useField } from 'stateyard/react';
import { z } from 'zod';
import { started } from '../wizard/build.js';
import { description, input, run, tick, type, usePage } from './page.js';

/** The tests of useField, for whichever React the importing file has put in place. */
export function describeFields(): void {
  describe('useField', () => {
    const page = usePage();

    /** A wizard whose first step asks for `it`, and the component that binds it. */
    async function one(initial: unknown, draw: (field: Field<any>) => ReactNode, schema: z.ZodType = z.any()) {
      const wizard = await started(
        {
          first(step, to) {
            step.schema = z.object({ it: schema });
            step.asks('it');
            step.linkTo(to.last);
          },
          last() {},
        },
        { it: initial },
      );
      const Bound = () => draw(useField(wizard, 'it'));
      return { wizard, node: <Bound />, answer: () => wizard.view.answers.it };
    }
    async function shown(...definition: Parameters<typeof one>) {
      const made = await one(...definition);
      await page.show(made.node);
      return made;
    }
    const text = (field: Field<any>) => (
      <>
        <input aria-label="It" {...field.text()} />
        <p {...field.message} />
      </>
    );
    const number = (field: Field<any>) => <input aria-label="It" {...field.number()} />;
    const select = (field: Field<any>, choices?: unknown[]) => (
      <select aria-label="It" {...field.select(choices)}>
        {['', '1', '2'].map((value) => (
          <option key={value}>{value}</option>
        ))}
      </select>
    );
    const boxes = (field: Field<any>) =>
      [1, 2].map((n) => <input key={n} aria-label={`${n}`} {...field.checkbox(n)} />);
    const radios = (field: Field<any>) =>
      [true, false].map((is) => <input key={`${is}`} aria-label={`${is}`} {...field.radio(is)} />);
    const needed = z.string().min(1, 'Needed.');
    const leave = () => run(() => (input('It').focus(), input('It').blur()));

    it('shows what was typed, not what a schema made of it', async () => {
      const { wizard, answer } = await shown('', text, z.string().trim().toUpperCase());
      await type('It', ' ada ');
      await run(wizard.next);
      await run(wizard.previous);
      expect([input('It').value, answer()]).toEqual([' ada ', 'ADA']);
    });

    it.each([
      ['1.', 1],
      ['1.50', 1.5],
      ['-.5', -0.5],
      ['-0', 0],
      [' 007 ', 7],
      ['', undefined],
      [' ', undefined],
      ...['-', '1,5', '0x10', '1e3', 'Infinity', '12345678901234567890'].map((typed) => [typed, typed]),
    ] as [string, unknown][])('shows %j in a number, and gives %j', async (typed, expected) => {
      const { answer } = await shown(3, number);
      await type('It', typed);
      expect([input('It').value, answer()]).toEqual([typed, expected]);
    });

    it('shows a number that the program assigns, and empties to null where that is the initial value', async () => {
      const { wizard, answer } = await shown(null, number);
      await type('It', '1.');
      await run(() => wizard.setAnswer('it', 2));
      expect(input('It').value).toBe('2');
      await type('It', '');
      expect(answer()).toBeNull();
    });

    it('binds a checkbox to a boolean', async () => {
      const { answer } = await shown(false, (field) => <input aria-label="It" {...field.checkbox()} />);
      await tick('It');
      expect([input('It').checked, answer()]).toEqual([true, true]);
      await tick('It');
      expect([input('It').checked, answer()]).toEqual([false, false]);
    });

    it('binds checkboxes to a list', async () => {
      const { answer } = await shown([1], boxes);
      await tick('2');
      expect(answer()).toEqual([1, 2]);
      await tick('1');
      expect([input('1').checked, input('2').checked, answer()]).toEqual([false, true, [2]]);
    });

    it('binds radio buttons to values of any type', async () => {
      const { answer } = await shown(undefined, radios);
      expect([input('true').checked, input('false').checked]).toEqual([false, false]);
      await tick('false');
      expect([input('false').checked, answer()]).toEqual([true, false]);
      expect(input('true').id).not.toBe(input('false').id);
    });

    it('binds a select to its choices', async () => {
      const { answer } = await shown(1, (field) => select(field, [1, 2]));
      await type('It', '2');
      expect([input('It').value, answer()]).toEqual(['2', 2]);
      await type('It', '');
      expect(answer()).toBeUndefined();
    });

    it('binds a select to a list', async () => {
      const { answer } = await shown(['1'], select);
      document.querySelectorAll('option')[2]!.selected = true;
      await run(() => fireEvent.change(input('It')));
      expect(answer()).toEqual(['1', '2']);
    });

    it.each(['2030-12-31', '0002-01-01', '12030-01-01'])('binds the date %s to a Date at midnight UTC', async (day) => {
      const { wizard, answer } = await shown(null, (field) => (
        <input aria-label="It" {...field.date({ asDate: true })} />
      ));
      await type('It', day);
      const date = answer() as Date;
      expect([date.getUTCFullYear(), date.getTime() % 86_400_000 === 0]).toEqual([parseInt(day), true]);
      await type('It', '');
      expect(answer()).toBeNull();
      await run(() => wizard.setAnswer('it', date));
      expect(input('It').value).toBe(day);
    });

    it.each([undefined, []])('binds a file input whose answer is at first %j', async (initial) => {
      const { answer } = await shown(initial, (field) => <input aria-label="It" {...field.file()} />);
      const file = new File(['a'], 'a.txt');
      await run(() => fireEvent.change(input('It'), { target: { files: [file] } }));
      expect([input('It').multiple, Array.isArray(answer())]).toEqual([!!initial, !!initial]);
      expect([answer()].flat()[0]).toBe(file);
      await run(() => fireEvent.change(input('It'), { target: { files: [] } }));
      expect(answer()).toEqual(initial);
    });

    it('validates on blur, describes the input by its issue, and clears that on typing', async () => {
      await shown('', text, needed);
      const state = () => [input('It').getAttribute('aria-invalid'), description('It')];
      expect(state()).toEqual(['false', undefined]);
      await leave();
      expect(state()).toEqual(['true', 'Needed.']);
      await type('It', 'a');
      expect(state()).toEqual(['false', undefined]);
    });

    it('waits with that until a click has landed', async () => {
      await shown('', text, needed);
      fireEvent.mouseDown(document.body);
      await leave();
      expect(description('It')).toBeUndefined();
      await run(() => fireEvent.mouseUp(document.body));
      expect(description('It')).toBe('Needed.');
    });

    it('does not validate while the focus moves among its own choices', async () => {
      const { wizard } = await shown([], boxes, z.array(z.number()).min(1));
      await run(() => (input('1').focus(), input('2').focus()));
      expect(wizard.view.issues).toEqual([]);
      await run(() => input('2').blur());
      expect(wizard.view.issues).toHaveLength(1);
    });

    it('renders only for its own answer and issues', async () => {
      const wizard = await started(
        {
          only(step) {
            step.schema = z.object({ person: z.object({ name: needed, job: needed }) });
            step.asks('person.name', 'person.job');
          },
        },
        { person: { name: '', job: '' } },
      );
      const renders: string[] = [];
      function Text({ path }: { path: string }) {
        renders.push(path);
        return <input aria-label={path} {...useField(wizard, path).text()} />;
      }
      await page.show(['person.name', 'person.job'].map((path) => <Text key={path} path={path} />));
      await run(wizard.next);
      renders.length = 0;
      await type('person.job', 'Pilot');
      await type('person.job', '');
      await run(() => wizard.validate('person.job'));
      expect(new Set(renders)).toEqual(new Set(['person.job']));
    });

    it.each<[string, unknown, (field: Field<any>) => ReactNode, () => unknown, unknown]>([
      ['a text', 'a', text, () => (input('It').value = 'ab'), 'ab'],
      ['a number', undefined, number, () => (input('It').value = '1.'), 1],
      ['checkboxes', [], boxes, () => (input('1').checked = input('2').checked = true), [1, 2]],
      ['radio buttons', true, radios, () => (input('false').checked = true), false],
      ['a select', '1', select, () => (input('It').value = '2'), '2'],
      ['a select with no option for its answer', 'other', select, () => {}, 'other'],
      [
        'a textarea',
        'a',
        (field) => <textarea aria-label="It" {...field.text()} />,
        () => (input('It').value = 'ab'),
        'ab',
      ],
    ])('takes what was entered in %s before hydration', async (_, initial, draw, enter, expected) => {
      const { node, answer } = await one(initial, draw);
      page.serve(node);
      enter();
      await page.hydrate(node);
      expect(answer()).toEqual(expected);
    });

    it('refuses what is no wizard, and a path that no answer can have', async () => {
      const { wizard } = await one('', text);
      const Bound = (props: { wizard: any; path: any }) => text(useField(props.wizard, props.path));
      expect(await page.failureOf(<Bound wizard={undefined} path="it" />)).toMatch(
        /must be a Wizard, but is undefined/,
      );
      expect(await page.failureOf(<Bound wizard={wizard} path={1} />)).toMatch(/path must be a text/);
      expect(await page.failureOf(<Bound wizard={wizard} path="adress.city" />)).toMatch(/named "adress"/);
    });
  });
}
