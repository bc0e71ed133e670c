// The only way into the wizard for the folders above it.

export { type Assembly, assemblyOf } from './assembly.js';
export { enclosing, type Layout, layoutOf, type PartPlan } from './hubs/layout.js';
export { asksOf, fieldsOf } from './steps/asks.js';
export { type Issue, issuesAt, IssuesError } from './steps/issues.js';
export type { Path, ValueAt } from './steps/path.js';
export type { Part, RouteStep, WizardView } from './view/view.js';
export type { Wizard } from './wizard.js';
