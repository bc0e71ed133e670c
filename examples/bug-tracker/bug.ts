import { ManualStateProvider, State, trigger } from 'stateyard';

export interface Bug {
  assignee: string | undefined;
  votes: number;
}

export const Assign = trigger<{ to: string }>('assign');
export const Unassign = trigger('unassign');
export const Upvote = trigger('upvote');
export const Close = trigger('close');
export const Reopen = trigger('reopen');

export class Open extends State<Bug> {
  constructor() {
    super();
    this.linkTo(Assigned)
      .on(Assign, ({ to }, bug) => to !== bug.assignee)
      .do(({ switches: bug, payload }) => (bug.assignee = payload.to));
    this.linkTo(Closed).on(Close);
    this.reactTo(Upvote, ({ switches: bug }) => bug.votes++);
  }
}

/** An assigned bug is still open, so it can be upvoted, closed or assigned to someone else. */
export class Assigned extends State<Bug> {
  constructor() {
    super();
    this.substateOf(Open);
    this.linkTo(Open)
      .on(Unassign)
      .do(({ switches: bug }) => (bug.assignee = undefined));
    this.ignoreTrigger(Assign, ({ to }, bug) => to === bug.assignee);
  }
}

export class Closed extends State<Bug> {
  constructor() {
    super();
    this.linkTo(Open)
      .on(Reopen)
      .do(({ switches: bug }) => (bug.assignee = undefined));
  }
}

export const bugStates = new ManualStateProvider<Bug>([Open, Assigned, Closed]);
