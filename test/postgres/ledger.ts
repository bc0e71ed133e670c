import { AsyncStateMachine, ManualStateProvider, State, type StateContext, trigger } from 'stateyard';

/** Records the ticket of each command that it took, so that a lost or a doubled one shows. */
export interface Ledger {
  notes: string[];
  begun: string[];
  finished: string[];
  interrupted: string[];
}

export const note = trigger<string>('note');
export const work = trigger<string>('work');

type Job = (ledger: Ledger) => Promise<void>;

export class Idle extends State<Ledger> {
  static override stateName = 'idle';
  constructor() {
    super();
    this.reactTo(note, ({ switches, payload }) => switches.notes.push(payload));
    this.linkTo(Working)
      .on(work)
      .do(({ switches, payload }) => switches.begun.push(payload));
  }
}

class Working extends State<Ledger> {
  static override stateName = 'working';
  constructor(private readonly job: Job) {
    super();
    this.linkTo(Idle).do(({ switches }) => switches.finished.push(switches.begun.at(-1)!));
    this.linkTo(Idle)
      .onError({ filter: (error: any) => error.code === 'INTERRUPTED' })
      .do(({ switches }) => switches.interrupted.push(switches.begun.at(-1)!));
  }
  override onRun({ switches }: StateContext<Ledger>) {
    return this.job(switches);
  }
}

export function ledgerMachine(job: Job = () => Promise.reject(new Error('No work was expected.'))) {
  const provider = new ManualStateProvider<Ledger>([Idle, Working], (type) => new type(job));
  return new AsyncStateMachine(provider, { notes: [], begun: [], finished: [], interrupted: [] });
}
