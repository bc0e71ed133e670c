import { useEffect } from 'react';
import { type DefaultValues, type FieldPath, type FieldValues, get, useForm } from 'react-hook-form';
import type { Path, Wizard } from 'stateyard';
import { useView } from 'stateyard/react';

export function useStepForm<A extends FieldValues>(wizard: Wizard<A>) {
  const form = useForm<A>({ defaultValues: wizard.view.inputs as DefaultValues<A> });
  const issues = useView(wizard, (view) => view.issues);

  useEffect(() => {
    const asked = () => wizard.view.current!.answers.map(({ field }) => field as Path<A> & FieldPath<A>);
    const { unsubscribe } = form.watch((values, { name }) => {
      if (!name) return;
      const before = asked();
      // The form changes its objects in place, so the wizard gets a copy.
      wizard.setAnswer(name as Path<A>, structuredClone(get(values, name)));
      // A field that this has revealed comes back with what was typed in it.
      for (const path of asked()) if (!before.includes(path)) form.setValue(path, get(wizard.view.inputs, path));
    });
    return unsubscribe;
  }, [form, wizard]);

  useEffect(() => {
    form.clearErrors();
    for (const { path, field, message } of issues) {
      form.setError((path?.join('.') ?? field ?? 'root') as FieldPath<A>, { message });
    }
  }, [form, issues]);

  return form;
}
