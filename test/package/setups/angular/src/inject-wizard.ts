import { DestroyRef, inject, Injector, runInInjectionContext, signal } from '@angular/core';
import { ManualStateProvider, type StateClass, Wizard } from 'stateyard';

export function injectWizard<A extends object>(steps: StateClass<A>[], answers: A) {
  const injector = inject(Injector);
  const provider = new ManualStateProvider<A>(steps, (step) => runInInjectionContext(injector, () => new step()));
  const wizard = new Wizard(provider, answers, { first: steps[0] });
  const view = signal(wizard.view);
  wizard.subscribe(view.set);
  inject(DestroyRef).onDestroy(() => wizard.dispose());
  wizard.start();
  return { wizard, view: view.asReadonly() };
}
