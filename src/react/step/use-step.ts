import {
  createElement,
  type MouseEvent,
  type ReactElement,
  type SyntheticEvent,
  useCallback,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { StateMachineError } from '../../states/errors.js';
import type { State } from '../../states/state.js';
import { equal, holdSame } from '../../values/equal.js';
import type { Issue, RouteStep, Wizard, WizardView } from '../../wizard/index.js';
import { useView } from '../use-view.js';
import { controlsOf, useFocus } from './focus.js';
import { checkPages, type Pages } from './pages.js';

/** The step on screen, and what is needed to draw it. */
export interface ShownStep<A, TState extends State<A> = State<A>> {
  readonly wizard: Wizard<A, TState>;
  readonly view: WizardView<A, TState> & { readonly current: RouteStep<A, TState> };
  /** The step's component. It is mounted anew for each step and entry, and typing does not render it again. */
  readonly page: ReactElement | null;
  /** For the `form` around the heading and the page. Submitting it calls `next`. */
  readonly form: {
    ref(element: HTMLFormElement | null): void;
    method: 'dialog';
    noValidate: true;
    onSubmit(event: SyntheticEvent<HTMLFormElement>): void;
    onClick(event: MouseEvent): void;
  };
  /** The issues that concern no input of the form, such as a submit's. */
  readonly issues: readonly Issue[];
  /** For the element that shows those, and in English that the view has an `error`. Without it, Next can fail without a word. */
  readonly message: { role: 'alert'; children: string };
}

/**
 * Chooses the current step's component, and moves the focus after each navigation. Throws at once if any step lacks a
 * page. Returns undefined while there is no wizard, or no step to show.
 */
export function useStep<A, TState extends State<A>>(
  wizard: Wizard<A, TState> | undefined,
  pages: NoInfer<Pages<Wizard<A, TState>>>,
  options?: {
    /** Accepts steps with no explicit name. Only for code that is never minified. */ trustClassNames?: boolean;
  },
): ShownStep<A, TState> | undefined {
  // The pages may be written inline, and are not to be checked at each keystroke.
  const names = Object.keys(pages ?? {}).join();
  useMemo(() => wizard === undefined || checkPages(wizard, pages, options?.trustClassNames), [wizard, names]);
  const view = useView(wizard);
  const current = view?.current;
  const Page = current && pages[current.name];
  const page = useMemo(
    () => (Page ? createElement(Page, { wizard: wizard!, key: current.address }) : null),
    [Page, wizard, current?.address],
  );

  const form = useRef<HTMLFormElement | null>(null);
  const ref = useCallback((element: HTMLFormElement | null) => void (form.current = element), []);
  useFocus(form, wizard, view);

  // Only the page knows which inputs it has, once it is drawn.
  const [unplaced, setUnplaced] = useState<readonly Issue[]>([]);
  useEffect(() => {
    const all = view?.issues ?? [];
    const placed = form.current && all.length ? controlsOf(form.current, all).flatMap(([, own]) => own) : [];
    const others = all.filter((issue) => !placed.includes(issue));
    if (!holdSame(others, unplaced)) setUnplaced(others);
  }, [view]);

  if (!wizard || !current) return undefined;
  const issues = view.issues.filter((issue) => unplaced.some((each) => equal(each, issue)));
  const sentences = issues.map(({ message }) => message);
  if (view.error !== undefined) sentences.push(sentenceFor(view.error));
  return {
    wizard,
    view: view as ShownStep<A, TState>['view'],
    page,
    issues,
    message: { role: 'alert', children: sentences.join(' ') },
    form: {
      ref,
      // Before hydration, any other method would load a page: what was typed would be lost, or put in the URL.
      method: 'dialog',
      noValidate: true,
      onSubmit(event) {
        // React hands up the events of a portal, which may hold a form of its own.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        if (!reportUnreadable(event.currentTarget)) void wizard.next();
      },
      onClick: dropSecondSubmit,
    },
  };
}

/** Work that a reload cut short may have succeeded, so the user must not be invited to repeat it blindly. */
function sentenceFor(error: unknown): string {
  return error instanceof StateMachineError && error.code === 'INTERRUPTED'
    ? 'The page was closed while your answers were being sent. They may have arrived: check before you send them again.'
    : 'Something went wrong. Your answers are still here.';
}

/** A browser gives a half-typed date as an empty one, which an optional answer would accept. */
function reportUnreadable(form: HTMLFormElement): boolean {
  const input = Array.from(form.querySelectorAll('input')).find(({ validity }) => validity.badInput);
  return input?.reportValidity() === false;
}

/** A quick step is over between the two clicks of a double click, and the second would submit one that nobody has read. */
function dropSecondSubmit(event: MouseEvent): void {
  const button = (event.target as Element).closest<HTMLButtonElement>('button,input');
  if (event.detail > 1 && button?.type === 'submit') event.preventDefault();
}
