/** @jest-environment jsdom */
import { jest } from '@jest/globals';

const ALIASES = {
  react: 'react-18',
  'react/jsx-runtime': 'react-18/jsx-runtime',
  'react-dom': 'react-dom-18',
  'react-dom/client': 'react-dom-18/client',
  'react-dom/server.node': 'react-dom-18/server.node',
};
for (const [name, alias] of Object.entries(ALIASES)) {
  // React's own files are CommonJS, and ours are ES modules: each kind has its own registry.
  jest.doMock(name, () => jest.requireActual(alias));
  jest.unstable_mockModule(name, () => jest.requireActual(alias));
}

const { describeHooks } = await import('./hooks.js');
describeHooks(18);
(await import('./fields.js')).describeFields();
(await import('./forms.js')).describeForms();
