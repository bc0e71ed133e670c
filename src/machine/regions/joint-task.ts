import type { AnyTrigger } from '../../states/trigger.js';
import type { Move } from '../choosing/topology.js';
import { type Call, make } from '../moving/calls.js';
import { Context } from '../moving/context.js';
import type { Run } from '../running/run.js';

/** The context of a task's first part. It holds those of the others, which are aborted with it. */
class JointContext<S> extends Context<S> {
  readonly #others: Context<S>[] = [];

  static othersOf<S>(context: Context<S>): Context<S>[] {
    return (context as JointContext<S>).#others;
  }

  override abort(reason: unknown): void {
    super.abort(reason);
    for (const other of this.#others) other.abort(reason);
  }
}

/** What several regions do at once, as one list of calls. Each transition, and then each reaction, is a part with a context of its own. */
export class JointTask<S> {
  private readonly calls: readonly Call<S>[];
  private readonly parts: number;

  constructor(
    calls: readonly Call<S>[],
    private readonly move: Move<S> | undefined,
  ) {
    this.calls = calls.map((call) => (call.part ? withOwnContext(call) : call));
    this.parts = calls.reduce((most, { part }) => Math.max(most, part + 1), 1);
  }

  begin(run: Run<S>, cause: string, trigger?: AnyTrigger, payload?: unknown): void {
    const { engine } = run;
    const transitions = this.move?.transitions;
    const first = transitions?.[0];
    const joint = new JointContext(engine, payload, trigger, first?.from?.state, first?.to.state, first && cause);
    const others = JointContext.othersOf(joint);
    for (let part = 1; part < this.parts; part++) {
      const own = transitions?.[part];
      others.push(new Context(engine, payload, trigger, own?.from?.state, own?.to.state, own && cause));
    }
    run.begin(this.calls, joint, this.move);
  }
}

function withOwnContext<S>(call: Call<S>): Call<S> {
  return { ...call, callee: (_, joint, caller) => make(call, JointContext.othersOf(joint)[call.part - 1]!, caller) };
}
