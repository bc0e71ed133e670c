import { state, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Grant } from '../group.js';
import { text } from '../schemas.js';
import { Tasks } from './tasks.js';

@state(Grant, { name: 'project' })
export class Project extends Step<Answers> {
  override readonly title = 'Your project';
  override readonly schema = z.object({
    project: z.object({
      title: text('Enter the name of your project.'),
      summary: text('Enter what you will do.', 1000),
    }),
  });

  constructor() {
    super();
    this.asks('project.title', 'project.summary');
    this.linkTo(Beneficiaries);
  }
}

const CHOOSE = 'Choose who the project will help.';

@state(Grant, { name: 'beneficiaries' })
export class Beneficiaries extends Step<Answers> {
  override readonly title = 'Who it is for';
  override readonly schema = z.object({
    project: z.object({ helps: z.array(z.enum(['children', 'older-people', 'everyone'], CHOOSE)).min(1, CHOOSE) }),
  });

  constructor() {
    super();
    this.asks('project.helps');
    this.linkTo(Tasks);
  }
}
