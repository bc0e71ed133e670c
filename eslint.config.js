import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src/, lowest first. A folder imports from no level above its own. */
const LEVELS = [
  ['states'],
  ['providers'],
  ['machine'],
  ['wizard', 'graph', 'store', 'testing'],
  ['react', 'browser', 'postgres'],
];

const importsPointDown = LEVELS.slice(0, -1).map((folders, level) => ({
  files: folders.map((folder) => `src/${folder}/**`),
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LEVELS.slice(level + 1)
              .flat()
              .join('|')})/`,
            message: 'Imports point down only.',
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  globalIgnores(['**/dist/', 'coverage/', '**/.tmp/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importsPointDown,
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
