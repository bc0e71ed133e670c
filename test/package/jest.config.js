import base from '../../jest.config.js';

/** @type {import('jest').Config} */
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/package'],
  testPathIgnorePatterns: ['<rootDir>/test/package/setups/'],
  modulePathIgnorePatterns: ['<rootDir>/test/package/setups/'],
  globalSetup: '<rootDir>/test/package/install.js',
  globalTeardown: '<rootDir>/test/package/uninstall.js',
  testTimeout: 600_000,
};
