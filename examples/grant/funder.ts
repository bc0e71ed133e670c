import type { Answers } from './answers.js';

/** What is sent: the answers, without the fields that only stand for an open entry or serve the submit. */
export type Application = Omit<Answers, 'trustee' | 'interest' | 'submissionKey' | 'reference'>;

export interface Funder {
  /**
   * Resolves to the application's reference, or to undefined if its email address has applied already.
   * Given a key for the second time, it gives the same reference and takes nothing.
   */
  receive(application: Application, key: string): Promise<string | undefined>;
}

export const FUNDER = Symbol.for('grant.funder');
