import base from '../../jest.config.js';

/** @type {import('jest').Config} */
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/browser'],
  testMatch: ['**/*.browser.ts'],
  globalSetup: '<rootDir>/test/browser/serve-builds.js',
  globalTeardown: '<rootDir>/test/browser/stop-serving.js',
  maxWorkers: 1,
  testTimeout: 90_000,
};
