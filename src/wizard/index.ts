// The only way into the wizard for the folders above it.

export { Places } from './answers/places.js';
export { type Assembly, assemblyOf } from './assembly.js';
export { finishesPart, layoutOf, type PartPlan } from './hubs/layout.js';
export { PageForm } from './pages/page-form.js';
export { PageLinks } from './pages/page-links.js';
export { hasPage, Pages, type Visit } from './pages/pages.js';
export { type Button, type Posted, PostedPage } from './pages/posted-page.js';
export { showPage } from './pages/show-page.js';
export { storedAnswers } from './pages/stored-answers.js';
export { asksOf, fieldsOf } from './steps/asks.js';
export { type Issue, issuesAt, IssuesError } from './steps/issues.js';
export { waysOn } from './steps/links.js';
export type { Path, ValueAt } from './steps/path.js';
export type { Part, RouteStep, WizardView } from './view/view.js';
export type { Wizard } from './wizard.js';
