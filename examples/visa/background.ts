import { Hub, Step } from 'stateyard';
import { z } from 'zod';
import type { Application } from './application.js';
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
    this.linkTo(Trips, (a) => a.hasTravelled === true);
    this.linkTo(Refusals, (a) => a.hasTravelled === false);
  }
}

/** The list belongs to this branch: if the answer to Travel becomes no, it is dropped with the rest. */
export class Trips extends Hub<Application> {
  override readonly title = 'Your trips abroad';

  constructor() {
    super();
    this.repeats('trips', { as: 'trip', first: Trip, min: 1, title: (_, index) => `Trip ${index + 1}` });
    this.linkTo(Refusals);
  }
}

export class Trip extends Step<Application> {
  override readonly title = 'A trip abroad';
  override readonly schema = z.object({
    trip: z.object({ country: text, year: z.int().min(2000, 'Write the year in full.') }),
  });

  constructor() {
    super();
    this.asks('trip.country', 'trip.year');
    this.linkTo(Trips);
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
