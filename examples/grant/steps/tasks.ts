import { Hub, state } from 'stateyard';
import type { Answers } from '../answers.js';
import { Grant } from '../group.js';
import { CheckAnswers } from './finish.js';
import { Accounts, Amount, NEEDS_ACCOUNTS_ABOVE } from './money.js';
import { Organisation } from './organisation.js';
import { Project } from './project.js';
import { Referee } from './referee.js';
import { Trustees } from './trustees.js';

/** The task list. Each task is named by its first step, and its last step links back here. */
@state(Grant, { name: 'tasks' })
export class Tasks extends Hub<Answers> {
  override readonly title = 'Your application';

  constructor() {
    super();
    this.task(Organisation);
    this.task(Trustees);
    this.task(Project);
    this.task(Amount, { after: [Project] });
    this.task(Accounts, { when: (a) => a.amount > NEEDS_ACCOUNTS_ABOVE });
    this.task(Referee, { optional: true });
    this.linkTo(CheckAnswers);
  }
}
