// The checkout ends right after its point of no return. This wizard goes on, and uses no framework.
import { ManualStateProvider, Step, Wizard } from 'stateyard';
import { syncUrl } from 'stateyard/browser';

class Welcome extends Step<object> {
  static override stateName = 'welcome';
  constructor() {
    super();
    this.linkTo(Rules);
  }
}

class Rules extends Step<object> {
  static override stateName = 'rules';
  constructor() {
    super();
    this.linkTo(First).oneWay();
  }
}

class First extends Step<object> {
  static override stateName = 'first';
  constructor() {
    super();
    this.linkTo(Second);
  }
}

class Second extends Step<object> {
  static override stateName = 'second';
}

const wizard = new Wizard(new ManualStateProvider([Welcome, Rules, First, Second]), {}, { first: Welcome });
const previous = document.querySelector<HTMLButtonElement>('#previous')!;
previous.onclick = () => wizard.previous();
document.querySelector<HTMLButtonElement>('#next')!.onclick = () => wizard.next();
wizard.subscribe(({ step, canPrevious }) => {
  document.querySelector('h1')!.textContent = step?.stateName ?? '';
  previous.disabled = !canPrevious;
});
await wizard.start();
syncUrl(wizard);
