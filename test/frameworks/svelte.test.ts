/** @jest-environment jsdom */
import { deserialize, serialize } from 'stateyard/store';
import { mount, unmount } from 'svelte';
import { compile, compileModule } from 'svelte/compiler';
import { derived, get } from 'svelte/store';
import { expectWorkingForm, importCompiled, signUp } from './sign-up.js';

it('draws a wizard as a store, and lets go of it', async () => {
  const SignUp = await importCompiled('SignUp.svelte', (source) => compile(source, {}).js.code);
  await expectWorkingForm((wizard, target) => {
    const component = mount(SignUp, { target, props: { wizard } });
    return () => unmount(component);
  });
});

it('derives a store from a machine', async () => {
  const wizard = signUp({ name: 'Ada', pets: [] });
  const name = derived(wizard.machine, (view) => view.state?.stateName);
  await wizard.start();
  await wizard.next();
  expect(get(name)).toBe('review');
});

it('works inside $state, and takes answers from it', async () => {
  const deepState = await importCompiled('deep-state.svelte.js', (source) => compileModule(source, {}).js.code);
  const pets = [{ name: 'Rex', born: new Date(0) }];
  const form = deepState({ wizard: signUp(), pets });
  expect(form.pets).not.toBe(pets);
  await form.wizard.start();
  form.wizard.setAnswers({ name: 'Ada', pets: form.pets });
  expect(await form.wizard.next()).toEqual({ ok: true });
  const snapshot = form.wizard.snapshot();
  form.pets[0].name = 'Max';
  expect(deserialize(serialize(snapshot)).switches.pets).toEqual([{ name: 'Rex', born: new Date(0) }]);
});
