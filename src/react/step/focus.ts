import { type RefObject, useEffect, useRef, useState } from 'react';
import { type Issue, issuesAt, type Wizard, type WizardView } from '../../wizard/index.js';

/** The elements of a form that have names, in the page's order, each with the issues that concern it. */
export function controlsOf(form: HTMLElement, issues: readonly Issue[]): [HTMLElement, readonly Issue[]][] {
  const named = form.querySelectorAll<HTMLElement>('[name]:not([type=hidden])');
  return Array.from(named, (element) => [element, issuesAt(issues, element.getAttribute('name')!)]);
}

/** After a navigation, puts the focus on the first wrong input, or else on a new step's heading. */
export function useFocus<A>(
  form: RefObject<HTMLFormElement | null>,
  wizard: Wizard<A> | undefined,
  view: WizardView<A> | undefined,
): void {
  // React may never render the busy view of a quick navigation, so the ends are counted here.
  const [ends, setEnds] = useState(0);
  useEffect(() => {
    let wasBusy = false;
    return wizard?.subscribe(({ busy }) => {
      if (wasBusy && !busy) setEnds((count) => count + 1);
      wasBusy = busy;
    });
  }, [wizard]);

  const address = view?.current?.address;
  const seen = useRef({ wizard, address, ends, holder: form.current?.parentElement });
  useEffect(() => {
    const last = seen.current;
    seen.current = { wizard, address, ends, holder: form.current?.parentElement ?? last.holder };
    // The step that a page opens with takes the focus from nothing.
    if (last.wizard !== wizard || last.address === undefined) return;
    const hasMoved = last.address !== address;
    // A last page may be drawn in place of the form.
    const root = form.current ?? last.holder;
    if (!root || (!hasMoved && last.ends === ends)) return;
    const isOnIssue = controlsOf(root, view!.issues).some(([element, own]) => own.length && focus(element));
    // A button that was disabled or removed meanwhile has dropped the focus.
    if (!isOnIssue && (hasMoved || document.activeElement === document.body)) focusHeading(root);
  }, [wizard, address, ends]);
}

function focus(element: HTMLElement): boolean {
  element.focus();
  return element.matches(':focus');
}

function focusHeading(form: HTMLElement): void {
  const heading = form.querySelector<HTMLElement>('h1,h2,h3,h4,h5,h6,[role=heading]') ?? form;
  if (!heading.hasAttribute('tabindex')) heading.setAttribute('tabindex', '-1');
  // One heading may serve all steps, and is read out only when it gains the focus.
  heading.blur();
  heading.focus();
}
