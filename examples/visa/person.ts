import { z } from 'zod';
import { Purpose } from './purpose.js';
import { Question, text, yesOrNo } from './question.js';

export class Identity extends Question {
  constructor() {
    super('Who are you?', { name: text, born: z.iso.date('Write the date as 1990-12-31.') });
    this.linkTo(Nationality);
  }
}

export class Nationality extends Question {
  constructor() {
    super('Your nationality', { nationality: text, hasSecondNationality: yesOrNo });
    this.linkTo(SecondNationality, (a) => a.hasSecondNationality === true);
    this.linkTo(Passport, (a) => a.hasSecondNationality === false);
  }
}

export class SecondNationality extends Question {
  constructor() {
    super('Your other nationality', { secondNationality: text });
    this.linkTo(Passport);
  }
}

export class Passport extends Question {
  constructor() {
    super('Your passport', { passportNumber: text.toUpperCase() });
    this.linkTo(Contact);
  }
}

export class Contact extends Question {
  constructor() {
    super('How to reach you', { email: text.pipe(z.email('This is no email address.')) });
    this.linkTo(Purpose);
  }
}
