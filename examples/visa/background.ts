import { z } from 'zod';
import { Review } from './finish.js';
import { Question, text, yesOrNo } from './question.js';

export class Family extends Question {
  constructor() {
    super('Is a partner coming with you?', { bringsPartner: yesOrNo });
    this.linkTo(Partner, (a) => a.bringsPartner === true);
    this.linkTo(Travel, (a) => a.bringsPartner === false);
  }
}

export class Partner extends Question {
  constructor() {
    super('Your partner', { partner: text });
    this.linkTo(Travel);
  }
}

export class Travel extends Question {
  constructor() {
    super('Have you been abroad in the last five years?', { hasTravelled: yesOrNo });
    this.linkTo(Trip, (a) => a.hasTravelled === true);
    this.linkTo(Refusals, (a) => a.hasTravelled === false);
  }
}

export class Trip extends Question {
  constructor() {
    super('A trip abroad', { country: text, year: z.int().min(2000, 'Write the year in full.') });
    this.linkTo(MoreTrips);
  }
}

export class MoreTrips extends Question {
  constructor() {
    super('Add another trip?', { addsTrip: yesOrNo });
    // The list belongs to this branch: if the answer to Travel becomes no, it is dropped with the rest.
    this.asks('earlierTrips');
    this.linkTo(Trip, (a) => a.addsTrip === true).do(({ switches: a }) => {
      a.earlierTrips = [...a.earlierTrips, { country: a.country, year: a.year }];
      Object.assign(a, { country: '', year: 0, addsTrip: undefined });
    });
    this.linkTo(Refusals);
  }
}

export class Refusals extends Question {
  constructor() {
    super('Were you ever refused a visa?', { wasRefused: yesOrNo });
    this.linkTo(RefusalDetails, (a) => a.wasRefused === true);
    this.linkTo(Review, (a) => a.wasRefused === false);
  }
}

export class RefusalDetails extends Question {
  constructor() {
    super('What happened?', { refusal: text });
    this.linkTo(Review);
  }
}
