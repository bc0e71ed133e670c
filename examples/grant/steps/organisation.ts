import { state, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Grant } from '../group.js';
import { email, text } from '../schemas.js';
import { Tasks } from './tasks.js';

@state(Grant, { name: 'organisation' })
export class Organisation extends Step<Answers> {
  override readonly title = 'Your organisation';
  override readonly schema = z.object({
    organisation: z.object({
      name: text('Enter the name of your organisation.'),
      founded: z.iso
        .date({ error: 'Enter a real day, month and year.', abort: true })
        .refine((date) => new Date(date) <= new Date(), 'Enter a date in the past.'),
    }),
  });

  constructor() {
    super();
    this.asks('organisation.name', 'organisation.founded');
    this.linkTo(LegalForm);
  }
}

@state(Grant, { name: 'legal-form' })
export class LegalForm extends Step<Answers> {
  override readonly title = 'Your legal form';
  override readonly schema = z.object({
    organisation: z.object({
      kind: z.enum(['charity', 'group'], 'Choose a kind of organisation.'),
      // Optional, because the schema is not given a field that is not revealed.
      charityNumber: z
        .string()
        .trim()
        .regex(/^\d{6,7}$/, 'Enter a charity number of 6 or 7 digits.')
        .optional(),
    }),
  });

  constructor() {
    super();
    this.asks('organisation.kind');
    this.asks('organisation.charityNumber').when((a) => a.organisation.kind === 'charity');
    this.linkTo(Contact);
  }
}

@state(Grant, { name: 'contact' })
export class Contact extends Step<Answers> {
  override readonly title = 'How to reach you';
  override readonly schema = z.object({ email });

  constructor() {
    super();
    this.asks('email');
    this.linkTo(Tasks);
  }
}
