import { Hub, state, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Grant } from '../group.js';
import { text } from '../schemas.js';
import { Tasks } from './tasks.js';

/** A list that is a task: it is the first step of its task, and the last. */
@state(Grant, { name: 'trustees' })
export class Trustees extends Hub<Answers> {
  override readonly title = 'Trustees';

  constructor() {
    super();
    this.repeats('trustees', {
      as: 'trustee',
      first: Trustee,
      min: 2,
      max: 8,
      title: ({ name }, index) => name || `Trustee ${index + 1}`,
    });
    this.linkTo(Tasks);
  }
}

@state(Grant, { name: 'trustee' })
export class Trustee extends Step<Answers> {
  override readonly title = 'About the trustee';
  override readonly schema = z.object({
    trustee: z.object({
      name: text('Enter the trustee’s name.'),
      isPaid: z.boolean('Say whether you pay this trustee.'),
    }),
  });

  constructor() {
    super();
    this.asks('trustee.name', 'trustee.isPaid');
    this.linkTo(TrusteePay, (a) => a.trustee.isPaid === true);
    this.linkTo(Interests, (a) => a.trustee.isPaid === false);
  }
}

@state(Grant, { name: 'trustee-pay' })
export class TrusteePay extends Step<Answers> {
  override readonly title = 'The trustee’s pay';
  override readonly schema = z.object({ trustee: z.object({ paidFor: text('Enter what you pay them for.') }) });

  constructor() {
    super();
    this.asks('trustee.paidFor');
    this.linkTo(Interests);
  }
}

/** A list inside each trustee. It may stay empty. */
@state(Grant, { name: 'interests' })
export class Interests extends Hub<Answers> {
  override readonly title = 'Roles in other organisations';

  constructor() {
    super();
    this.repeats('trustee.interests', {
      as: 'interest',
      first: Interest,
      max: 10,
      title: ({ organisation }, index) => organisation || `Role ${index + 1}`,
    });
    this.linkTo(Trustees);
  }
}

@state(Grant, { name: 'interest' })
export class Interest extends Step<Answers> {
  override readonly title = 'About the role';
  override readonly schema = z.object({
    interest: z.object({
      organisation: text('Enter the name of the other organisation.'),
      role: text('Enter their role there.'),
    }),
  });

  constructor() {
    super();
    this.asks('interest.organisation', 'interest.role');
    this.linkTo(Interests);
  }
}
