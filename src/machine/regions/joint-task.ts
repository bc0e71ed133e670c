import type { AnyTrigger } from '../../states/trigger.js';
import type { Move } from '../choosing/topology.js';
import { type Call, make } from '../moving/calls.js';
import { Context, type Ends, endsOf } from '../moving/context.js';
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
  private readonly ends: Ends<S>[] = [];

  constructor(
    calls: readonly Call<S>[],
    private readonly move: Move<S> | undefined,
  ) {
    this.calls = calls.map((call) => (call.part ? withOwnContext(call) : call));
    for (const { part } of calls)
      while (this.ends.length <= part) this.ends.push(endsOf(move?.transitions[this.ends.length]));
  }

  begin(run: Run<S>, cause: string, trigger?: AnyTrigger, payload?: unknown): void {
    const { engine } = run;
    const { ends, move } = this;
    const joint = new JointContext(engine, payload, trigger, ends[0], move && cause);
    const others = JointContext.othersOf(joint);
    for (let part = 1; part < ends.length; part++) {
      const own = ends[part]!;
      others.push(new Context(engine, payload, trigger, own, own.to && cause));
    }
    run.begin(this.calls, joint, move);
  }
}

function withOwnContext<S>(call: Call<S>): Call<S> {
  const { hook, subject, refuses, part } = call;
  const callee: Call<S>['callee'] = (_, joint, caller) => make(call, JointContext.othersOf(joint)[part - 1]!, caller);
  return { hook, subject, refuses, callee, part };
}
