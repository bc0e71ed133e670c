export type { ServeWizardOptions } from './options.js';
export type { Page } from './page.js';
export { serveWizard } from './serve-wizard.js';
