import { State, type StateContext, Step } from 'stateyard';
import { z } from 'zod';
import type { Application } from './application.js';
import { Question } from './question.js';

export interface Consulate {
  /** Resolves to the application's reference. */
  lodge(application: Application): Promise<string>;
}

export class Review extends Question {
  constructor() {
    super('Check and declare', { declared: z.literal(true, 'Declare that your answers are true.') });
    this.linkTo(Submitting);
  }
}

export class Submitting extends State<Application> {
  constructor(private readonly consulate: Consulate) {
    super();
    this.linkTo(Submitted);
  }

  override async onRun({ switches }: StateContext<Application>): Promise<void> {
    switches.reference = await this.consulate.lodge({ ...switches });
  }
}

export class Submitted extends Step<Application> {
  constructor() {
    super();
    this.markFinal();
  }
}
