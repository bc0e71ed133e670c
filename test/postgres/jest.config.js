import base from '../../jest.config.js';

/** @type {import('jest').Config} */
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/postgres'],
  // Not *.test.ts, so that npm test needs no server.
  testMatch: ['**/*.pg.ts'],
  testTimeout: 120_000,
  maxWorkers: 1,
};
