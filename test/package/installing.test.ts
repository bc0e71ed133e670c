import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProject, install, places, root, run } from './commands.js';

const { scratch, tarball } = places();

/** A repository of the working tree's files, so that uncommitted changes are checked too. */
function createRepository() {
  const repository = join(scratch, 'repository');
  for (const file of run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  const git = (...args: string[]) => run(repository, 'git', ...args);
  git('init');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'Test');
  return `git+${pathToFileURL(repository)}`;
}

it.each([
  ['tarball', () => tarball],
  ['git-url', createRepository],
])('installs from a %s in an empty folder, with no optional peer', (name, source) => {
  const folder = createProject(join(scratch, name), source());
  cpSync(join(root, 'test/package/programs/first-use.mjs'), join(folder, 'first-use.mjs'));
  expect(run(folder, 'node', 'first-use.mjs')).toBe('On');

  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  const installed = Object.keys(packages).map((path) => path.split('/').at(-1));
  expect(installed.filter(Boolean).sort()).toEqual(['reflect-metadata', 'stateyard', 'tslib', 'tsyringe']);
});

it('installs from a tarball with no warning, since that has no script for npm to run', () => {
  const folder = createProject(join(scratch, 'quiet'));
  expect(install(folder, tarball)).not.toMatch(/stateyard|script/);
  const { scripts } = JSON.parse(readFileSync(join(folder, 'node_modules/stateyard/package.json'), 'utf8'));
  expect(Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name))).toEqual([]);
});

it('is clean under publint', () => {
  expect(run(root, 'npx', 'publint', 'run', tarball, '--strict')).toContain('All good');
});

it('is clean under attw', () => {
  expect(run(root, 'npx', 'attw', tarball)).toContain('No problems found');
});
