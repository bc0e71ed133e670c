import { state, Step } from 'stateyard';
import { z } from 'zod';
import type { Answers } from '../answers.js';
import { Grant } from '../group.js';
import { email, text } from '../schemas.js';
import { Tasks } from './tasks.js';

@state(Grant, { name: 'referee' })
export class Referee extends Step<Answers> {
  override readonly title = 'A referee';
  override readonly schema = z.object({ referee: z.object({ name: text('Enter your referee’s name.'), email }) });

  constructor() {
    super();
    this.asks('referee.name', 'referee.email');
    this.linkTo(Tasks);
  }
}
