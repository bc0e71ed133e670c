import { useView } from 'stateyard/react';
import type { Answers } from '../../checkout/answers.js';
import type { PageProps } from './props.js';

interface ShortcutsProps extends PageProps {
  label: string;
  shortcuts: readonly { name: string; answers: Partial<Answers> }[];
}

/** Buttons that fill in answers. */
export function Shortcuts({ wizard, label, shortcuts }: ShortcutsProps) {
  const busy = useView(wizard, (view) => view.busy);
  return (
    <div className="shortcuts" role="group" aria-label={label}>
      <span aria-hidden="true">{label}</span>
      {shortcuts.map(({ name, answers }) => (
        <button key={name} type="button" aria-disabled={busy} onClick={() => busy || wizard.setAnswers(answers)}>
          {name}
        </button>
      ))}
    </div>
  );
}
