import { graphOf, Publisher } from '../../machine/index.js';
import { throwUncaught } from '../../states/errors.js';
import { equal } from '../../values/equal.js';
import { type Keys, valueAt, withValueAt } from '../../values/paths.js';
import type { Path, ValueAt, Wizard, WizardView } from '../../wizard/index.js';
import { checkWizard } from '../check-wizard.js';

const NAVIGATIONS = ['next', 'previous', 'skip', 'goTo', 'edit', 'open', 'add', 'remove', 'fire'];

/**
 * The first step of a wizard that is never started, for a server's HTML and the moments after hydration. It keeps what
 * is typed there for the real wizard.
 */
export class Preview<A, TWizard extends Wizard<A>> {
  /** To components, a wizard that takes answers and is too busy to move. */
  readonly standIn: TWizard;
  /** The real wizard, once it has taken over. */
  private heir: TWizard | undefined;
  private view: WizardView<A>;
  private readonly publisher = new Publisher(() => this.view);
  private readonly typed = new Map<string, { keys: Keys; value: unknown }>();

  constructor(private readonly idle: TWizard) {
    const { first } = checkWizard('What create returns', idle);
    // No effect runs on a server, and React may throw a render away, so nothing later could dispose it.
    void Promise.resolve()
      .then(() => idle.dispose())
      .catch(throwUncaught);
    const graph = graphOf(idle);
    // A disposed wizard could not make the states that it has not needed yet.
    graph.states();
    // Which step follows a first state's work is not known without running it.
    this.view = graph.landing(graph.stateOf(first)).transient ? idle.view : atFirstStep(idle.view);

    const members = {
      ...Object.fromEntries(NAVIGATIONS.map((name) => [name, async () => ({ ok: false, reason: 'busy' })])),
      subscribe: (listener: (view: WizardView<A>) => void) => this.publisher.subscribe(listener),
      setAnswer: (path: string, value: unknown) => this.type(path, value),
      setAnswers: (changes = {}) => Object.entries(changes).forEach(([path, value]) => this.type(path, value)),
      validate: async () => [],
      // These would not find the private fields of the wizard behind the stand-in.
      snapshot: () => idle.snapshot(),
      restore: idle.restore.bind(idle),
      ...Object.fromEntries(['start', 'restart', 'dispose'].map((name) => [name, async () => {}])),
    };
    this.standIn = Object.assign(Object.create(idle, { view: { get: () => this.view } }) as TWizard, members);
  }

  /** Gives `wizard` what was typed. If that is news to a restored draft, it returns to the step that the user is on. */
  async handOver(wizard: TWizard): Promise<void> {
    const { current } = this.view;
    const hasNews = [...this.typed.values()].some(
      ({ keys, value }) => !equal(valueAt(wizard.view.inputs, keys), value),
    );
    if (hasNews && current) await wizard.goTo(current.address);
    this.heir = wizard;
    for (const [path, { value }] of this.typed) this.forward(path, value);
  }

  private type(path: string, value: unknown): void {
    const keys = checkWizard('A wizard', this.idle).session.draft.answers.keysOf(path);
    this.typed.delete(path);
    this.typed.set(path, { keys, value });
    const inputs = withValueAt(this.view.inputs, keys, value);
    this.view = Object.freeze({ ...this.view, inputs, answers: inputs as Partial<A> });
    this.publisher.outdate();
    this.publisher.publish({ note: throwUncaught });
    // React has yet to give the components the real wizard.
    this.forward(path, value);
  }

  /** A draft that is complete, or past a `oneWay` link, has closed the step and keeps its answers. */
  private forward(path: string, value: unknown): void {
    if (!this.heir?.view.outline.some(({ address, canGoTo }) => canGoTo && address === this.view.current?.address))
      return;
    this.heir.setAnswer(path as Path<A>, value as ValueAt<A, Path<A>>);
  }
}

function atFirstStep<A>(view: WizardView<A>): WizardView<A> {
  const [first, ...rest] = view.steps;
  if (!first) return view;
  const current = Object.freeze({ ...first, status: 'current' as const });
  const steps = Object.freeze([current, ...rest]);
  return Object.freeze({ ...view, status: 'active', step: first.step, current, steps, outline: steps, position: 1 });
}
