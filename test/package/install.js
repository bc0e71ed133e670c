import { cpSync, mkdtempSync, readFileSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createProject, places, root, run } from './commands.js';

const TOOLS = ['typescript', 'vite', 'tsx', 'esbuild', 'jest', 'ts-jest', '@types/jest', 'react', '@types/react'];

/** Packs the package, and installs it beside the tools that users would have. */
export default function install() {
  process.env.STATEYARD_SCRATCH = mkdtempSync(join(tmpdir(), 'stateyard-'));
  const { scratch, tarball, project } = places();
  const packed = run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  renameSync(join(scratch, packed), tarball);

  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  createProject(project, tarball, ...TOOLS.map((name) => `${name}@${packages[`node_modules/${name}`].version}`));
  cpSync(join(root, 'test/package/programs'), project, { recursive: true });
}
