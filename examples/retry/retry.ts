import { AsyncStateMachine, type Clock, ManualStateProvider, State, type StateContext, trigger } from 'stateyard';

const MAX_ATTEMPTS = 4;
const FIRST_WAIT = 100;
const TIMEOUT = 500;

export interface Job {
  attempts: number;
  result?: string;
  error?: unknown;
}

export type Call = (signal: AbortSignal) => Promise<string>;

export const Cancel = trigger('cancel');

/** The parent of Calling and Waiting, so that one link cancels both. */
export class Trying extends State<Job> {
  constructor() {
    super();
    this.startIn(Calling);
    this.linkTo(Cancelled).on(Cancel);
  }
}

export class Calling extends State<Job> {
  constructor(private readonly call: Call) {
    super();
    this.substateOf(Trying);
    this.linkTo(Succeeded);
    this.linkTo(Waiting)
      .onError()
      .do(({ switches: job, error }) => (job.error = error));
    this.linkTo(Waiting)
      .after(TIMEOUT)
      .do(({ switches: job }) => (job.error = new Error(`no answer in ${TIMEOUT} ms`)));
  }

  override async onRun({ switches: job, signal }: StateContext<Job>): Promise<void> {
    job.attempts++;
    const result = await this.call(signal);
    // A call that ignores the signal may still answer after a time-out or a cancel.
    signal.throwIfAborted();
    job.result = result;
  }
}

export class Waiting extends State<Job> {
  constructor() {
    super();
    this.substateOf(Trying);
    this.linkTo(Failed, (job) => job.attempts >= MAX_ATTEMPTS).auto();
    this.linkTo(Calling).after((job) => FIRST_WAIT * 2 ** (job.attempts - 1));
  }
}

export class Succeeded extends State<Job> {}
export class Failed extends State<Job> {}
export class Cancelled extends State<Job> {}

export function createRetry(call: Call, clock?: Clock): AsyncStateMachine<Job> {
  const states = new ManualStateProvider<Job>([Trying, new Calling(call), Waiting, Succeeded, Failed, Cancelled]);
  return new AsyncStateMachine(states, { attempts: 0 }, { clock });
}
