import type { Answers } from '../../checkout/answers.js';
import type { CheckoutProps } from './props.js';

interface ShortcutsProps extends CheckoutProps {
  label: string;
  shortcuts: readonly { name: string; answers: Partial<Answers> }[];
}

/** Buttons that fill in answers. */
export function Shortcuts({ wizard, view, label, shortcuts }: ShortcutsProps) {
  return (
    <div className="shortcuts" role="group" aria-label={label}>
      <span aria-hidden="true">{label}</span>
      {shortcuts.map(({ name, answers }) => (
        <button
          key={name}
          type="button"
          aria-disabled={view.busy}
          onClick={() => view.busy || wizard.setAnswers(answers)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
