import { graphOf, type GraphReader, type MachineQueries } from '../../machine/index.js';
import { type Assembly, assemblyOf, layoutOf, type Wizard } from '../../wizard/index.js';
import { checkOmitted, type Lists, Omission } from './omission.js';
import { Secrets } from './secrets.js';
import { type Sketch, sketchOf } from './sketch.js';

/** The switches or the answers at one moment. */
export interface Look {
  /** The live values: only for use at once. */
  readonly values: unknown;
  readonly sketch: Sketch;
  readonly omission: Omission;
}

/** A machine or a wizard, and what must not be shown of it. */
export class Watched<S> {
  readonly graph: GraphReader<S>;
  readonly machine: MachineQueries<S>;
  /** Undefined for a machine. */
  readonly assembly: Assembly<S> | undefined;
  readonly lists: Lists;
  readonly omit: readonly string[];
  private readonly secrets = new Secrets();

  constructor(
    readonly subject: Wizard<S> | MachineQueries<S>,
    omit: readonly string[],
  ) {
    this.graph = graphOf(subject);
    this.assembly = assemblyOf(subject);
    this.machine = this.assembly ? (subject as Wizard<S>).machine : (subject as MachineQueries<S>);
    this.omit = [...omit];
    const plans = [...layoutOf(this.graph).partsOf.values()].flat();
    this.lists = plans.flatMap(({ list }) => list ?? []);
    for (const name of omit) checkOmitted(name, this.graph.initialSwitches());
  }

  /** A text from users' code, fit to be shown now. */
  shown(text: string): string {
    return this.look().omission.shown(text);
  }

  /** Reads no guard, so it may be called in the middle of a move. A wizard's holds the answers that do not count too. */
  look(): Look {
    const session = this.assembly?.session;
    const values = session ? session.draft.answers.all(session.late) : this.machine.switches;
    const asTyped = session && this.omit.length ? [session.draft.answers.counted('inputs', session.late)] : [];
    const omission = new Omission(this.omit, this.lists, [values, ...asTyped], this.secrets);
    return { values, sketch: sketchOf(values, omission), omission };
  }
}
