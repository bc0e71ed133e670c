import { Hub, ManualStateProvider, Step, Wizard } from 'stateyard';
import { deserialize, serialize } from 'stateyard/store';

/** Makes one step class for each entry, which is the body of its constructor. By default, a name that ends in Hub is a hub's. */
export function stepsOf(
  bodies: Record<string, (step: any, to: any) => unknown>,
  isHub = (name: string) => name.endsWith('Hub'),
) {
  const classes: Record<string, any> = {};
  for (const [name, body] of Object.entries(bodies)) {
    classes[name] = class extends (isHub(name) ? Hub : Step)<any> {
      static override stateName = name;
      constructor() {
        super();
        body(this, classes);
      }
    };
  }
  return classes;
}

/** A wizard over these steps that begins with the first of them, and a way to make more of its kind. */
export function define(bodies: Record<string, (step: any, to: any) => unknown>, answers: any = {}, configuration = {}) {
  const classes = Object.values(stepsOf(bodies));
  const provider = new ManualStateProvider<any>(classes);
  return (more = {}) => new Wizard<any>(provider, answers, { first: classes[0], ...configuration, ...more });
}

export async function started(...definition: Parameters<typeof define>) {
  const wizard = define(...definition)();
  await wizard.start();
  return wizard;
}

/** A new wizard that goes on from the stored text of this one. */
export async function reloaded(wizard: Wizard<any>, make: () => Wizard<any>) {
  const copy = make();
  await copy.restore(deserialize(serialize(wizard.snapshot())));
  return copy;
}

/** Gives each set of answers in turn, and expects `next` to pass after each. */
export async function answer(wizard: Wizard<any>, ...pages: object[]) {
  for (const page of pages) {
    wizard.setAnswers(page);
    expect([await wizard.next(), wizard.view.issues, wizard.view.error]).toEqual([OK, [], undefined]);
  }
}

export const at = (wizard: Wizard<any>) => wizard.view.step?.stateName;
export const route = (wizard: Wizard<any>) => wizard.view.steps.map(({ name }) => name);
export const statuses = (wizard: Wizard<any>) => wizard.view.steps.map(({ status }) => status);
export const reachable = (wizard: Wizard<any>) => wizard.view.steps.filter((s) => s.canGoTo).map(({ name }) => name);
export const messages = (wizard: Wizard<any>) => wizard.view.issues.map(({ message }) => message);
export const refused = (reason: string) => ({ ok: false, reason });
export const OK = { ok: true };

export const required =
  (field: string) =>
  ({ switches }: any) =>
    switches[field] === '' ? [{ field, message: `${field} is needed` }] : [];

/** Has the step ask for `field`, and refuse a blank. */
export const asking = (step: any, field: string) => (step.asks(field), (step.onValidate = required(field)));

/** Name → Method → Address or Store → Review → (Submit) → Done. */
export function shop(submit: (context: any) => unknown = () => {}) {
  const asking = (step: any, field: string) => {
    step.asks(field);
    step.onValidate = required(field);
  };
  return define(
    {
      Name: (s, to) => (asking(s, 'name'), s.linkTo(to.Method)),
      Method: (s, to) => {
        s.asks('method');
        s.linkTo(to.Address, (a: any) => a.method === 'post', 'choose post');
        s.linkTo(to.Store, (a: any) => a.method === 'pickup', 'or choose pickup');
      },
      Address: (s, to) => (asking(s, 'address'), s.linkTo(to.Review)),
      Store: (s, to) => (asking(s, 'store'), s.linkTo(to.Review)),
      Review: (s, to) => s.linkTo(to.Submit),
      Submit: (s, to) => ((s.onRun = submit), s.linkTo(to.Done)),
      Done: (s) => s.markFinal(),
    },
    { name: '', method: '', address: '', store: '' },
  );
}

export async function atReview(submit?: (context: any) => unknown) {
  const wizard = shop(submit)();
  await wizard.start();
  wizard.setAnswers({ name: 'Ada', method: 'post', address: 'Main St' });
  for (let i = 0; i < 3; i++) await wizard.next();
  return wizard;
}
