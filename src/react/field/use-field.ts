import { useId, useRef, useState } from 'react';
import { wrongArgument } from '../../states/arguments.js';
import { DefinitionError } from '../../states/errors.js';
import { equal } from '../../values/equal.js';
import { valueAt } from '../../values/paths.js';
import { type Issue, issuesAt, type Path, type ValueAt, type Wizard } from '../../wizard/index.js';
import { checkWizard } from '../check-wizard.js';
import { useIsHtml } from '../use-is-html.js';
import { useView } from '../use-view.js';
import { noteEarlyEdits } from './early-edits.js';
import type { ControlProps, Field } from './field.js';
import { inputsOf } from './inputs.js';
import { useAfterClick } from './use-after-click.js';

/** Binds a control to the answer at `path`. The component renders again only when that answer or its issues change. */
export function useField<A, P extends Path<A>>(wizard: Wizard<A>, path: P): Field<ValueAt<A, P>> {
  const { session } = checkWizard("useField's first argument", wizard);
  if (typeof path !== 'string') throw wrongArgument("useField's path", "a text, such as 'address.city'", path);
  const { answers } = session.draft;
  const { places, initial } = answers;
  places.checkRoot(path);
  const keys = places.keysOf(path);

  const lastIssues = useRef<readonly Issue[]>([]);
  const { value, issues, address } = useView(wizard, (view) => {
    const found = issuesAt(view.issues, path);
    if (!equal(found, lastIssues.current)) lastIssues.current = found;
    return { value: valueAt(view.inputs, keys), issues: lastIssues.current, address: view.current?.address };
  });
  // "1." and "1" are one number, so the text is kept for as long as the answer is the one that it gave.
  const [typed, setTyped] = useState<{ text: string | undefined; gave: unknown[] }>();
  const id = useId();
  const hydrates = useIsHtml();
  if (hydrates) noteEarlyEdits(path);
  const afterClick = useAfterClick();

  // One step serves all entries of a list, so the same path may by now be another entry's.
  const isOnScreen = (): boolean => wizard.view.current?.address === address;
  const entry = answers.resolve(keys) === keys ? [] : wizard.view.within.map(({ id }) => id);
  const write = (given: unknown, text?: string): void => {
    if (!isOnScreen()) return;
    setTyped({ text, gave: [address, path, given] });
    wizard.setAnswer(path, given as ValueAt<A, P>);
  };

  const control: ControlProps = {
    id,
    name: path,
    'aria-invalid': issues.length > 0,
    'aria-describedby': issues.length ? `${id}message` : undefined,
    onBlur(event) {
      if (event && staysInField(event.currentTarget, event.relatedTarget, path)) return;
      afterClick(() => {
        // A navigation in hand validates the whole step.
        if (isOnScreen() && wizard.view.canNext) void wizard.validate(path);
      });
    },
  };

  return {
    value,
    setValue(given: ValueAt<A, P>) {
      // A widget may call it long after its page has gone, as when an upload ends.
      if (entry.some((id, depth) => wizard.view.within[depth]?.id !== id)) throw entryWasLeft(path);
      wizard.setAnswer(path, given);
    },
    issues,
    id,
    message: { id: `${id}message`, 'aria-live': 'polite', children: issues.map(({ message }) => message).join(' ') },
    control,
    ...inputsOf({
      control,
      value,
      typed: typed && equal(typed.gave, [address, path, value]) ? typed.text : undefined,
      empty: valueAt(initial, keys) === null ? null : undefined,
      hydrates,
      latest: () => valueAt(wizard.view.inputs, keys),
      write,
    }),
  } as unknown as Field<ValueAt<A, P>>;
}

function entryWasLeft(path: string): DefinitionError {
  return new DefinitionError(
    `Cannot assign "${path}": the user has left the entry for which this field was drawn. Keep them on its step until the value is there, as by awaiting it in onValidate.`,
  );
}

/** Whether the focus has only moved within a group of choices, or gone with the window, as to a file picker. */
function staysInField(from: Element | null, to: EventTarget | null, name: string): boolean {
  return (to as HTMLInputElement | null)?.name === name || (from === document.activeElement && !document.hasFocus());
}
