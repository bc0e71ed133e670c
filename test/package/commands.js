import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The places of one run, all outside the checkout. */
export function places() {
  const scratch = process.env.STATEYARD_SCRATCH;
  return { scratch, tarball: join(scratch, 'stateyard.tgz'), project: join(scratch, 'project') };
}

function spawn(cwd, command, args) {
  const env = { ...process.env, NODE_ENV: undefined, JEST_WORKER_ID: undefined, NO_COLOR: '1' };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 540_000 });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? ''}${stdout}${stderr}`);
  return { stdout, stderr };
}

/** Runs a command as a user's shell would, and returns its output. If it fails, the error holds all that it printed. */
export function run(cwd, command, ...args) {
  return spawn(cwd, command, args).stdout.trim();
}

/** Installs these packages in a project, and returns npm's warnings. */
export function install(folder, ...packages) {
  return spawn(folder, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]).stderr;
}

/** Makes an empty project and installs these packages in it. */
export function createProject(folder, ...packages) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  install(folder, ...packages);
  return folder;
}

/** Runs the script of the page that Vite built in `folder`, after the code in `before`, and returns its output. */
export function runBuiltPage(folder, before = '') {
  const [, script] = /<script.*? src="(.*?)"/.exec(readFileSync(join(folder, 'dist/index.html'), 'utf8'));
  // Vite's preamble only asks the document whether it supports modulepreload.
  const document = 'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }';
  return run(folder, 'node', '--input-type=module', '-e', `${document}; ${before}; await import('./dist${script}')`);
}
