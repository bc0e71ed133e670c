import { ManualStateProvider, type StateContext, Step, trigger, Wizard } from 'stateyard';
import { exactly } from '../exactly.js';

interface Signup {
  email: string;
  age: number;
}

declare const schema: { '~standard': { version: 1; vendor: string; validate(value: unknown): { value: unknown } } };
const Skip = trigger<string>('skip');

abstract class Screen extends Step<Signup> {
  abstract render(): string;
}

class WithProperties extends Screen {
  override readonly title = 'Email';
  override readonly schema = schema;
  render = () => 'email';
  constructor() {
    super();
    this.asks('email', 'age');
    // @ts-expect-error: '"phone"' is not assignable
    this.asks('phone');
  }
  override async onValidate({ switches }: StateContext<Signup>) {
    return switches.email ? [] : [{ field: 'email', message: 'Give an address.' }];
  }
}

class WithGetters extends Screen {
  override get title() {
    return 'Age';
  }
  override get schema() {
    return schema;
  }
  render = () => 'age';
}

export class Mistaken extends Step<Signup> {
  // @ts-expect-error: 'number' is not assignable to type 'string'
  override title = 1;
  // @ts-expect-error: '~standard'
  override schema = { parse: () => true };
  // @ts-expect-error: 'string' is not assignable to type 'Issue'
  override onValidate() {
    return ['Give an address.'];
  }
}

class Foreign extends Step<{ code: string }> {}

const provider = new ManualStateProvider<Signup, Screen>([WithProperties, WithGetters]);
const answers = { email: '', age: 0 };
const wizard = new Wizard(provider, answers, { first: WithProperties });

exactly<string | undefined>()(wizard.view.step?.render());
exactly<Screen>()(wizard.view.steps[0]!.step);
exactly<Screen>()(wizard.machine.currentState);
exactly<string | undefined>()(wizard.view.answers.email);

// @ts-expect-error: 'first' is missing
new Wizard(provider, answers, {});
// @ts-expect-error: return types 'Foreign' and
new Wizard(provider, answers, { first: Foreign });
// @ts-expect-error: 'stateField' does not exist
new Wizard(provider, answers, { first: WithGetters, stateField: 'email' });
// @ts-expect-error: 'age' is missing
new Wizard(provider, { email: '' }, { first: WithGetters });
// @ts-expect-error: 'phone' does not exist
wizard.setAnswers({ phone: '' });
// @ts-expect-error: 'string' is not assignable to type 'number'
wizard.setAnswers({ age: '40' });
// @ts-expect-error: '"phone"' is not assignable
void wizard.validate('phone');
// @ts-expect-error: 'typeof Foreign' is not assignable
void wizard.goTo(Foreign);
// @ts-expect-error: 'Trigger<string>' is not assignable
void wizard.fire(Skip);
// @ts-expect-error: 'transitionTo' does not exist
wizard.machine.transitionTo(WithGetters);
// @ts-expect-error: read-only
wizard.view.answers.email = '';
// @ts-expect-error: 'reason' does not exist
void wizard.next().then((navigation) => navigation.reason);
void wizard.next().then((navigation) => navigation.ok || navigation.reason.length);
