// With BUILT=1 the tests run against dist/, whose internal names are shortened, in place of src/.
const [folder, extension] = process.env.BUILT ? ['dist/esm', 'js'] : ['src', 'ts'];

/** @type {import('jest').Config} */
export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts?(x)'],
  // These need the registry and a few minutes: npm run test:package.
  testPathIgnorePatterns: ['<rootDir>/test/package/'],
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  transform: { '\\.tsx?$': ['ts-jest', { useESM: true, tsconfig: 'test/tsconfig.json' }] },
  moduleNameMapper: {
    '^stateyard$': `<rootDir>/${folder}/index.${extension}`,
    '^stateyard/(.*)$': `<rootDir>/${folder}/$1/index.${extension}`,
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'],
  },
};
