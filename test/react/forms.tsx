import { jest } from '@jest/globals';
import { fireEvent, screen } from '@testing-library/dom';
import { Hub, ManualStateProvider, Step, Wizard } from 'stateyard';
import {
  type DraftOptions,
  type Field,
  type Pages,
  useDraft,
  useField,
  useObserver,
  useStep,
  useView,
} from 'stateyard/react';
import { MemoryStore, persist } from 'stateyard/store';
import { gate } from '../support/promises.js';
import { define, started } from '../wizard/build.js';
import { Apply } from './apply/apply.js';
import { createWizard, sent } from './apply/steps.js';
import { description, heading, input, press, run, tick, type, usePage } from './page.js';

type Props = { wizard: Wizard<any> };

function Frame({ wizard, pages }: { wizard: Wizard<any> | undefined; pages: Pages<Wizard<any>> }) {
  const step = useStep(wizard, pages);
  if (!step) return 'Loading';
  return (
    <form {...step.form}>
      <h1>{step.view.current.name}</h1>
      <p {...step.message} />
      {step.page}
      <button disabled={step.view.busy}>Next</button>
    </form>
  );
}

const textFor = (path: string) =>
  function Text({ wizard }: Props) {
    return <input aria-label={path} {...useField(wizard, path).text()} />;
  };

const alert = () => screen.getByRole('alert').textContent;
const notice = () => screen.getByRole('status').textContent;
const focused = () => document.activeElement;

async function passPerson() {
  await type('Name', 'Ada');
  await type('Date of birth', '1990-12-10');
  await press('Next');
}

async function passIncome() {
  await type('Income', '1.50');
  await tick('This is true');
  await press('Next');
}

/** The tests of useStep and useDraft, for whichever React the importing file has put in place. */
export function describeForms(): void {
  describe('the form of the guide', () => {
    const page = usePage();
    const reload = () => page.close().then(() => page.show(<Apply />));

    it('is filled in, resumed, changed from its review, and sent', async () => {
      await page.show(<Apply />);
      await passPerson();
      await press('Next');
      await type('City', 'Oslo');
      await reload();
      expect([heading(), input('City').value]).toEqual(['Your address', 'Oslo']);
      await type('Country', 'NO');
      await press('Next');
      await passIncome();
      await press('Change About you');
      await type('Name', ' Ada L ');
      await press('Next');
      expect(heading()).toBe('Check your answers');
      await press('Next');
      expect(focused()).toBe(screen.getByText('Thank you'));
      expect(sent.pop()).toMatchObject({
        person: { name: 'Ada L', born: '1990-12-10' },
        address: { city: 'Oslo', country: 'NO' },
        income: 1.5,
        agreed: true,
      });
    });

    it('takes no focus as it opens, then gives it to the first wrong input and to each new heading', async () => {
      await page.show(<Apply />);
      expect(focused()).toBe(document.body);
      await press('Next');
      expect([focused(), alert()]).toEqual([input('Name'), '']);
      await type('Name', 'Ada');
      expect(focused()).toBe(input('Name'));
      await press('Next');
      expect(focused()).toBe(input('Date of birth'));
      await passPerson();
      expect(focused()).toBe(screen.getByText('How shall we reply?'));
      screen.getByText('Back').focus();
      await press('Back');
      expect(focused()).toBe(screen.getByText('About you'));
    });

    it("shows a submit's issue on the review, and then beside its input", async () => {
      await page.show(<Apply />);
      await passPerson();
      await tick('By email');
      await type('Email', 'taken@example.org');
      await press('Next');
      await passIncome();
      await press('Next');
      expect(alert()).toBe('It is taken.');
      await press('Change How shall we reply?');
      expect([alert(), description('Email'), focused()]).toEqual(['', 'It is taken.', input('Email')]);
    });

    it('rests at none of the steps that an edit only crosses', async () => {
      const wizard = createWizard();
      wizard.setAnswers({ person: { name: 'Ada', born: '1990-12-10' }, income: 1, agreed: true });
      await wizard.start();
      await wizard.goTo('review', { prefilled: true });
      const told = new Set<string>();
      const Tracker = () => useView(wizard, ({ busy, current }) => !busy && told.add(current!.address).size);
      await page.show(<Tracker />);
      await run(() => wizard.edit('person'));
      await run(wizard.next);
      expect([wizard.view.current!.name, [...told]]).toEqual(['review', ['review', 'person']]);
    });

    it('moves once for a double click', async () => {
      await page.show(<Apply />);
      await passPerson();
      await run(() => fireEvent.click(screen.getByText('Next'), { detail: 2 }));
      expect(heading()).toBe('How shall we reply?');
    });

    it('starts afresh from a damaged draft, says so, and saves again', async () => {
      localStorage.setItem('apply', '{"revision":');
      await page.show(<Apply />);
      expect([heading(), notice()]).toEqual(['About you', expect.stringContaining('could not be opened')]);
      await type('Name', 'Ada');
      await reload();
      expect([input('Name').value, notice()]).toEqual(['Ada', '']);
    });

    it('says that it is not saved once another tab has moved on', async () => {
      await page.show(<Apply />);
      localStorage.setItem('apply', localStorage.getItem('apply')!.replace(/\d+/, '1'));
      await type('Name', 'Ada');
      expect(notice()).toMatch(/^Another tab/);
    });

    it('goes on where storage is blocked, and says that it is not saved', async () => {
      const blocked = jest.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
        throw new Error('Access is denied.');
      });
      await page.show(<Apply />);
      await passPerson();
      blocked.mockRestore();
      expect([heading(), notice()]).toEqual(['How shall we reply?', expect.stringContaining('could not be saved')]);
    });

    it("is in the server's HTML, and keeps the input, its text and the focus through hydration", async () => {
      page.serve(<Apply />);
      const name = input('Name');
      name.focus();
      name.value = 'Ad';
      await page.hydrate(<Apply />);
      expect([input('Name'), name.value, focused()]).toEqual([name, 'Ad', name]);
      await reload();
      expect(input('Name').value).toBe('Ad');
    });

    it.each([
      ['', 'How shall we reply?'],
      ['Ada', 'How shall we reply?'],
      ['Bo', 'About you'],
    ])('resumes after hydration, but stays with a user who has typed something new (%j)', async (typed, title) => {
      await page.show(<Apply />);
      await passPerson();
      await page.close();
      page.serve(<Apply />);
      input('Name').value = typed;
      await page.hydrate(<Apply />);
      expect(heading()).toBe(title);
      await press('Back');
      expect([input('Name').value, input('Date of birth').value]).toEqual([typed || 'Ada', '1990-12-10']);
    });
  });

  describe('useStep', () => {
    const page = usePage();
    const line = { a: (step: any, to: any) => (step.asks('a'), step.linkTo(to.b)), b() {} };

    it('names each missing page before its step is reached, and needs none for work, a parent or the end', async () => {
      const wizard = await started({
        a: (step, to) => step.linkTo(to.work),
        work: (step, to) => ((step.onRun = () => {}), step.linkTo(to.parent)),
        parent: (step, to) => step.startIn(to.child),
        child: (step, to) => (step.substateOf(to.parent), step.linkTo(to.done)),
        done: (step) => step.markFinal(),
      });
      expect(await page.failureOf(<Frame wizard={wizard} pages={{ a: null, chlid: null }} />)).toBe(
        'These steps have no page: "child". Give useStep a component, or null, under each name. These pages belong to no step: "chlid".',
      );
    });

    it('refuses steps whose names a minifier would change', async () => {
      class Only extends Step<object> {}
      const wizard = new Wizard(new ManualStateProvider<object>([Only]), {}, { first: Only });
      expect(await page.failureOf(<Frame wizard={wizard} pages={{ Only: null }} />)).toMatch(/stateName.* to: Only/);
    });

    it('does not render the page again for typing', async () => {
      const Text = textFor('a');
      const a = jest.fn((props: Props) => <Text {...props} />);
      await page.show(<Frame wizard={await started(line, { a: '' })} pages={{ a, b: null }} />);
      a.mockClear();
      await type('a', 'x');
      expect([input('a').value, a.mock.calls]).toEqual(['x', []]);
    });

    it('gives the issues that no input shows, and leaves the focus alone while the user types', async () => {
      const issues = [{ message: 'Whole.' }, { field: 'a', message: 'Own.' }, { field: 'b', message: 'Unseen.' }];
      const wizard = await started({ a: (step) => (step.onValidate = () => issues) }, { a: '', b: '', c: '' });
      const [A, C] = [textFor('a'), textFor('c')];
      const a = (props: Props) => [<A key="a" {...props} />, <C key="c" {...props} />];
      await page.show(<Frame wizard={wizard} pages={{ a }} />);
      await run(wizard.next);
      expect([alert(), focused()]).toEqual(['Whole. Unseen.', input('a')]);
      await run(() => input('c').focus());
      await type('c', 'x');
      expect(focused()).toBe(input('c'));
    });

    it("says that a step's code has failed, but not what it threw", async () => {
      const wizard = await started({ a: (step) => (step.onValidate = () => Promise.reject(new Error('secret'))) });
      await page.show(<Frame wizard={wizard} pages={{ a: null }} />);
      await press('Next');
      expect(alert()).toBe('Something went wrong. Your answers are still here.');
    });

    it('says that a submit which a reload cut short may have arrived', async () => {
      const form = {
        a: (step: any, to: any) => step.linkTo(to.send),
        send: (step: any) => (step.onRun = () => new Promise(() => {})),
      };
      const [closed, wizard] = [await started(form), await started(form)];
      void closed.next();
      while (closed.view.step!.stateName !== 'send') await Promise.resolve();
      await wizard.restore(closed.snapshot());
      await page.show(<Frame wizard={wizard} pages={{ a: null }} />);
      expect(alert()).toContain('They may have arrived');
    });

    it('binds a side page, and the step that is returned to', async () => {
      const wizard = await started(
        {
          ...line,
          a: (step, to) => (line.a(step, to), step.linkTo(to.help).aside()),
          help: (step) => step.asks('why'),
        },
        { a: '', why: '' },
      );
      await page.show(<Frame wizard={wizard} pages={{ a: textFor('a'), b: null, help: textFor('why') }} />);
      await type('a', 'half');
      await run(() => wizard.goTo('help'));
      expect(focused()).toBe(screen.getByText('help'));
      await type('why', 'lost');
      await press('Next');
      expect([input('a').value, wizard.view.answers.why]).toEqual(['half', 'lost']);
    });

    it("gives each of a list's entries a page of its own", async () => {
      class Pets extends Hub<any> {
        static override stateName = 'pets';
        constructor() {
          super();
          this.repeats('pets', { as: 'pet', first: Pet });
        }
      }
      class Pet extends Step<any> {
        static override stateName = 'pet';
        constructor() {
          super();
          this.asks('pet.age');
          this.linkTo(Pets);
        }
        override onValidate = ({ switches }: any) => (switches.pet.age ? [] : [{ field: 'pet.age', message: 'Age?' }]);
      }
      const answers = { pets: [], pet: { age: undefined } };
      const wizard = new Wizard<any>(new ManualStateProvider<any>([Pets, Pet]), answers, { first: Pets });
      await wizard.start();
      let field!: Field<any>;
      const pet = ({ wizard }: Props) => <input aria-label="Age" {...(field = useField(wizard, 'pet.age')).number()} />;
      await page.show(<Frame wizard={wizard} pages={{ pets: null, pet }} />);
      await run(wizard.add);
      await type('Age', '1.');
      await press('Next');
      const first = wizard.view.current!.parts[0]!.address;
      await run(wizard.add);
      await press('Next');
      expect([input('Age').value, focused(), alert()]).toEqual(['', input('Age'), '']);
      await type('Age', '2.0');
      const [second, { setValue }] = [input('Age'), field];
      await run(() => wizard.goTo(first));
      expect([input('Age').value, input('Age') === second, focused()]).toEqual(['1', false, screen.getByText('pet')]);
      expect(() => setValue(3)).toThrow('the user has left the entry');
      expect(wizard.snapshot().switches.pets).toEqual([{ age: 1 }, { age: 2 }]);
    });
  });

  describe('useDraft', () => {
    const page = usePage();
    const pages = { a: textFor('a'), b: null };
    let log: string[];
    beforeEach(() => void (log = []));
    const create = () =>
      define(
        {
          a(step, to) {
            log.push('made');
            Object.assign(step, { onEnter: () => log.push('entered'), onDispose: () => log.push('disposed') });
            step.asks('a');
            step.linkTo(to.b);
          },
          b() {},
        },
        { a: '' },
      )();
    let draft: ReturnType<typeof useDraft<any, any>>;
    function Draft(options: DraftOptions<any>) {
      draft = useDraft(create, options);
      useObserver(draft.wizard, { onEnter: ({ to }) => log.push(`saw ${to.stateName}`) });
      return <Frame wizard={draft.wizard} pages={pages} />;
    }

    it('draws no step on a server unless asked, and then runs no hook and disposes what it made', async () => {
      expect([page.serve(<Draft />), log]).toEqual(['Loading', []]);
      page.serve(<Draft ssr />);
      await run();
      expect([heading(), log]).toEqual(['a', ['made', 'disposed']]);
    });

    it('keeps what is typed while a slow store is read, and does not move meanwhile', async () => {
      const loading = gate<undefined>();
      const store = new MemoryStore();
      jest.spyOn(store, 'load').mockReturnValue(loading.promise);
      const node = <Draft id="a" store={store} ssr />;
      page.serve(node);
      await page.hydrate(node);
      await type('a', 'early');
      expect(await draft.wizard!.next()).toEqual({ ok: false, reason: 'busy' });
      expect(input('a').value).toBe('early');
      await run(() => loading.open(undefined));
      await press('Next');
      expect([heading(), draft.wizard!.view.answers, draft.restored]).toEqual(['b', { a: 'early' }, false]);
      await page.close();
      expect(log.filter((event) => event === 'entered')).toHaveLength(1);
      expect(log).toContain('saw b');
    });

    it('leaves the answers of a complete draft as they were sent', async () => {
      const [store, old] = [new MemoryStore(), create()];
      const saving = await persist(old, store, 'a');
      await old.start();
      old.setAnswer('a', 'sent');
      await old.next();
      await old.next();
      await saving.flush();
      const node = <Draft id="a" store={store} ssr />;
      page.serve(node);
      input('a').value = 'late';
      await page.hydrate(node);
      expect([heading(), draft.wizard!.view.answers, draft.restored]).toEqual(['b', { a: 'sent' }, true]);
    });

    it('saves nothing without an id, and sets up a wizard that has started', async () => {
      const setUp = jest.fn((wizard: Wizard<any>) => log.push(wizard.view.status));
      await page.show(<Draft setUp={setUp} />);
      await type('a', 'x');
      expect([localStorage.length, setUp.mock.calls.length, log.at(-1)]).toEqual([0, 1, 'active']);
    });

    it("passes on persist's options", async () => {
      localStorage.setItem('a', 'damaged');
      const startAfresh = jest.fn();
      await page.show(<Draft id="a" omit={['a']} startAfresh={startAfresh} />);
      await type('a', 'secret');
      expect([startAfresh.mock.calls, draft.lost?.text]).toEqual([[[draft.lost]], 'damaged']);
      expect(localStorage.getItem('a')).not.toMatch(/secret|damaged/);
    });

    it('refuses an id that changes', async () => {
      await page.show(<Draft id="ada" />);
      expect(await page.failureOf(<Draft id="bo" />)).toMatch(/from "ada" to "bo".*key=\{id\}/);
    });
  });
}
