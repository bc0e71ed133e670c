// Every address of the site serves this form, so a link leads to a new page over the same draft.
import { ManualStateProvider, Step, Wizard } from 'stateyard';
import { syncUrl } from 'stateyard/browser';
import { persist, WebStorageStore } from 'stateyard/store';

const initial = { name: '', pin: '', city: '', photos: [] as File[] };
type Answers = typeof initial;

class Person extends Step<Answers> {
  static override stateName = 'person';
  constructor() {
    super();
    this.asks('name', 'pin', 'photos');
    this.linkTo(Place);
  }
}

class Place extends Step<Answers> {
  static override stateName = 'place';
  constructor() {
    super();
    this.asks('city');
  }
}

const element = (id: string) => document.getElementById(id) as HTMLInputElement;
addEventListener('pageshow', ({ persisted }) => (element('cached').textContent = String(persisted)));

const wizard = new Wizard(new ManualStateProvider<Answers>([Person, Place]), initial, { first: Person });
await persist(wizard, new WebStorageStore(() => localStorage), 'draft', {
  omit: ['pin'],
  onError: (error: any) => (element('errors').textContent += error.code),
});
await wizard.start();
if (location.pathname.startsWith('/synced')) await syncUrl(wizard).ready;

const fields = ['name', 'pin', 'city'] as const;
for (const field of fields) element(field).oninput = () => wizard.setAnswers({ [field]: element(field).value });
element('photos').onchange = () => wizard.setAnswers({ photos: [...element('photos').files!] });
element('next').onclick = () => wizard.next();
wizard.subscribe(({ step, answers }) => {
  for (const field of fields) element(field).value = answers[field];
  element('chosen').textContent = answers.photos.map(({ name }) => name).join();
  element('step').textContent = step?.stateName ?? '';
});
