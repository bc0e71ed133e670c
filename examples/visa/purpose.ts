import { Step } from 'stateyard';
import { z } from 'zod';
import type { Application } from './application.js';
import { Family } from './background.js';
import { Question, text, yesOrNo } from './question.js';

export class Purpose extends Question {
  constructor() {
    super('Why are you coming?', { purpose: z.enum(['visit', 'work', 'study', 'transit'], 'Choose one.') });
    this.linkTo(Stay, (a) => a.purpose === 'visit');
    this.linkTo(Employer, (a) => a.purpose === 'work');
    this.linkTo(School, (a) => a.purpose === 'study');
    this.linkTo(NoVisaNeeded, (a) => a.purpose === 'transit');
  }
}

/** A dead end. It is reversible, so a wrong click costs one Back. */
export class NoVisaNeeded extends Step<Application> {
  override readonly title = 'You need no visa to change planes';

  constructor() {
    super();
    this.markFinal({ exit: true, reversible: true });
  }
}

export class Stay extends Question {
  constructor() {
    super('Where will you stay?', { staysWith: z.enum(['host', 'hotel'], 'Choose one.') });
    this.linkTo(Host, (a) => a.staysWith === 'host');
    this.linkTo(Hotel, (a) => a.staysWith === 'hotel');
  }
}

export class Host extends Question {
  constructor() {
    super('Your host', { host: text });
    this.linkTo(Funding);
  }
}

export class Hotel extends Question {
  constructor() {
    super('Your hotel', { hotel: text });
    this.linkTo(Funding);
  }
}

export class Employer extends Question {
  constructor() {
    super('Your employer', { employer: text });
    this.linkTo(Job);
  }
}

export class Job extends Question {
  constructor() {
    super('Your job', { job: text, isRegulatedJob: yesOrNo });
    this.linkTo(Licence, (a) => a.isRegulatedJob === true);
    this.linkTo(Family, (a) => a.isRegulatedJob === false);
  }
}

export class Licence extends Question {
  constructor() {
    super('Your licence to practise', { licence: text });
    this.linkTo(Family);
  }
}

export class School extends Question {
  constructor() {
    super('Your school', { school: text });
    this.linkTo(Funding);
  }
}

/** Visitors and students both come through here. */
export class Funding extends Question {
  constructor() {
    super('Who pays for your stay?', { funding: z.enum(['own', 'sponsor'], 'Choose one.') });
    this.linkTo(Savings, (a) => a.funding === 'own');
    this.linkTo(Sponsor, (a) => a.funding === 'sponsor');
  }
}

export class Savings extends Question {
  constructor() {
    super('Your savings', { savings: z.number().min(1000, 'At least 1,000 is needed.') });
    this.linkTo(Family);
  }
}

export class Sponsor extends Question {
  constructor() {
    super('Your sponsor', { sponsor: text });
    this.linkTo(Family);
  }
}
