import { ManualStateProvider, Wizard } from 'stateyard';
import { type Application, blankApplication } from './application.js';
import * as background from './background.js';
import * as finish from './finish.js';
import * as person from './person.js';
import * as purpose from './purpose.js';

const steps = Object.values({ ...person, ...purpose, ...background, ...finish });

export function createVisaWizard(consulate: finish.Consulate): Wizard<Application> {
  const provider = new ManualStateProvider<Application>(steps, (step) => new step(consulate));
  return new Wizard(provider, blankApplication, { first: person.Identity });
}
