import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The places of one run, all outside the checkout. */
export function places() {
  const scratch = process.env.STATEYARD_SCRATCH;
  return { scratch, tarball: join(scratch, 'stateyard.tgz'), project: join(scratch, 'project') };
}

/** Runs a command as a user's shell would, and returns its output. If it fails, the error holds all that it printed. */
export function run(cwd, command, ...args) {
  const env = { ...process.env, NODE_ENV: undefined, JEST_WORKER_ID: undefined, NO_COLOR: '1' };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 540_000 });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? ''}${stdout}${stderr}`);
  return stdout.trim();
}

/** Makes an empty project and installs these packages in it. */
export function createProject(folder, ...packages) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return folder;
}
