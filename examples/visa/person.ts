import { Step } from 'stateyard';
import { z } from 'zod';
import type { Application } from './application.js';
import { Purpose } from './purpose.js';
import { help, Question, text, yesOrNo } from './question.js';

export class Identity extends Question {
  constructor() {
    super('Who are you?', { name: text, born: z.iso.date('Write the date as 1990-12-31.') });
    this.linkTo(Nationality);
  }
}

export class Nationality extends Step<Application> {
  override readonly title = 'Your nationality';
  // The schema is not given a field that is not revealed, so that one is optional.
  override readonly schema = z.object({
    nationality: text,
    hasSecondNationality: yesOrNo,
    secondNationality: text.optional(),
  });

  constructor() {
    super();
    this.asks('nationality', 'hasSecondNationality');
    this.asks('secondNationality').when((a) => a.hasSecondNationality === true);
    this.linkTo(Passport);
  }
}

export class Passport extends Question {
  constructor() {
    super('Your passport', { passportNumber: text.toUpperCase() });
    this.linkTo(Home);
    this.linkTo(PassportHelp).on(help).aside();
  }
}

/** A side page. It needs no link, since both Back and Next return to the page that was left. */
export class PassportHelp extends Step<Application> {
  override readonly title = 'Where to find your passport number';
}

export class Home extends Step<Application> {
  override readonly title = 'Your home address';
  override readonly schema = z.object({ address: z.object({ street: text, city: text, country: text }) });

  constructor() {
    super();
    this.asks('address.street', 'address.city', 'address.country');
    this.linkTo(Contact);
  }
}

export class Contact extends Question {
  constructor() {
    super('How to reach you', { email: text.pipe(z.email('This is no email address.')) });
    this.linkTo(Phone);
  }
}

export class Phone extends Question {
  constructor() {
    super('A number for text messages', { phone: text.regex(/^\+[\d ]{7,}$/, 'Write it as +56 2 1234 5678.') });
    this.linkTo(Purpose).skippable();
  }
}
