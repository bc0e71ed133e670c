import { IssuesError, state, type StateContext, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { FUNDER, type Funder } from '../funder.js';
import { Grant } from '../group.js';

@state(Grant, { name: 'check-answers' })
export class CheckAnswers extends Step<Answers> {
  override readonly title = 'Check your answers';
  override readonly schema = z.object({ declared: z.literal(true, 'Confirm that your answers are true.') });

  constructor() {
    super();
    this.asks('declared');
    // The key is saved before the work starts, so a second try after a crash sends the same one.
    this.linkTo(Submitting).do(({ switches }) => (switches.submissionKey ??= crypto.randomUUID()));
  }
}

@state(Grant, { name: 'submitting', inject: [FUNDER] })
export class Submitting extends Step<Answers> {
  constructor(private readonly funder: Funder) {
    super();
    this.linkTo(Receipt);
  }

  override async onRun({ switches }: StateContext<Answers>): Promise<void> {
    const { isNonProfit, organisation, email, trustees, project, amount, accounts, referee, declared } = switches;
    const application = { isNonProfit, organisation, email, trustees, project, amount, accounts, referee, declared };
    const reference = await this.funder.receive(application, switches.submissionKey!);
    if (!reference) {
      throw new IssuesError([{ field: 'email', message: 'We already have an application from this email address.' }]);
    }
    switches.reference = reference;
  }
}

@state(Grant, { name: 'receipt' })
export class Receipt extends Step<Answers> {
  override readonly title = 'Application sent';

  constructor() {
    super();
    this.markFinal();
  }
}
