import {
  AsyncStateMachine,
  ManualStateProvider,
  ParallelState,
  State,
  type StateClass,
  type StateContext,
  trigger,
} from 'stateyard';

/** Records the ticket of each command that it took, so that a lost or a doubled one shows. Work's tickets end in their lane. */
export interface Ledger {
  notes: string[];
  begun: string[];
  finished: string[];
  interrupted: string[];
}

export const note = trigger<string>('note');
export const work = trigger<string>('work');

type Job = (ledger: Ledger, lane: string) => Promise<void>;

/** The states in which one lane idles and works, inside the state that is named after it. */
function laneOf(lane: string, parent: () => StateClass<Ledger>) {
  const inHand = ({ begun }: Ledger) => begun.findLast((ticket) => ticket.endsWith(lane))!;

  class Lane extends State<Ledger> {
    static override stateName = lane;
    constructor() {
      super();
      this.substateOf(parent());
      this.startIn(Idle);
    }
  }

  class Idle extends State<Ledger> {
    static override stateName = `${lane}-idle`;
    constructor() {
      super();
      this.substateOf(Lane);
      this.linkTo(Working)
        .on(work)
        .do(({ switches, payload }) => switches.begun.push(`${payload}/${lane}`));
    }
  }

  class Working extends State<Ledger> {
    static override stateName = `${lane}-working`;
    constructor(private readonly job: Job) {
      super();
      this.substateOf(Lane);
      this.linkTo(Idle).do(({ switches }) => switches.finished.push(inHand(switches)));
      this.linkTo(Idle)
        .onError({ filter: (error: any) => error.code === 'INTERRUPTED' })
        .do(({ switches }) => switches.interrupted.push(inHand(switches)));
    }
    override onRun({ switches }: StateContext<Ledger>) {
      return this.job(switches, lane);
    }
  }

  return [Lane, Idle, Working] as const;
}

const only = laneOf('only', () => Single);
const left = laneOf('left', () => Pair);
const right = laneOf('right', () => Pair);

class Single extends State<Ledger> {
  static override stateName = 'single';
  constructor() {
    super();
    this.startIn(only[0]);
    this.reactTo(note, ({ switches, payload }) => switches.notes.push(payload));
  }
}

class Pair extends ParallelState<Ledger> {
  static override stateName = 'pair';
  constructor() {
    super();
    this.regions(left[0], right[0]);
    this.reactTo(note, ({ switches, payload }) => switches.notes.push(payload));
  }
}

const isPair = (id: string) => id.startsWith('pair');

export const firstStateOf = (id: string) => (isPair(id) ? Pair : Single);

export const lanesOf = (id: string) => (isPair(id) ? ['left', 'right'] : ['only']);

/** A ledger whose id begins with "pair" does each piece of work in two regions at once. */
export function ledgerMachine(id: string, job: Job = () => Promise.reject(new Error('No work was expected.'))) {
  const states = isPair(id) ? [Pair, ...left, ...right] : [Single, ...only];
  const provider = new ManualStateProvider<Ledger>(states, (type) => new type(job));
  return new AsyncStateMachine(provider, { notes: [], begun: [], finished: [], interrupted: [] });
}
