import 'reflect-metadata';
import { ScanningStateProvider, type Step, Wizard } from 'stateyard';
import { container } from 'tsyringe';
import { type Answers, blankAnswers } from './answers.js';
import { FUNDER, type Funder } from './funder.js';
import { Grant } from './group.js';
// A step registers when its file is loaded, and each file imports the steps that it links to.
import { Eligibility } from './steps/eligibility.js';

export type GrantWizard = Wizard<Answers, Step<Answers>>;

/** Returns the function that makes one applicant's wizard. A server calls it for each request. */
export function grantWizards(funder: Funder): () => GrantWizard {
  const services = container.createChildContainer().registerInstance(FUNDER, funder);
  const steps = new ScanningStateProvider(Grant, { container: services });
  return () => new Wizard(steps, blankAnswers, { first: Eligibility, recheck: true });
}
