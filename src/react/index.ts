export { type DraftOptions, useDraft, type WizardDraft } from './draft/use-draft.js';
export type { Field } from './field/field.js';
export { useField } from './field/use-field.js';
export type { SetUp } from './owner.js';
export type { Pages } from './step/pages.js';
export { type ShownStep, useStep } from './step/use-step.js';
export { useMachine, useWizard } from './use-machine.js';
export { useObserver } from './use-observer.js';
export { useView } from './use-view.js';
