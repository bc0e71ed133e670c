import type { State, StateRef } from '../states/state.js';
import type { Trigger } from '../states/trigger.js';
import type { WizardView } from '../wizard/index.js';

/** All that a template needs to draw one page. */
export interface Page<A, TState extends State<A> = State<A>> {
  /** The wizard's view, at this page. Bind the inputs to `view.inputs`. */
  readonly view: WizardView<A, TState>;
  /** For a `render` that makes its own response. */
  readonly status: number;
  /** What was posted, when the page is drawn again for it. */
  readonly form: FormData | undefined;
  /** The form's `action`. */
  readonly action: string;
  /** The hidden inputs that the form must hold, by name. */
  readonly hidden: Readonly<Record<string, string>>;
  /** Where a Back link leads, if there is a way back. */
  readonly backUrl: string | undefined;
  /** The URL of a step or an address. With `edit`, posting that page leads on back to this one. */
  urlOf(step: StateRef<A>, options?: { edit?: boolean }): string;
  /** The `name` and `value` for a submit button. A post without one means next. */
  button(action: 'skip' | 'add' | { remove: string } | { fire: Trigger }): { name: string; value: string };
}
