import { join } from 'node:path';
import { createProject, places, run } from './commands.js';

const { scratch, project } = places();

// With no --skipLibCheck, so that every published declaration is checked, and without Node's types, which a page lacks.
const OPTIONS = ['--noEmit', '--strict', '--experimentalDecorators', '--target', 'es2022', '--types', 'react'];

describe.each(['5.4', '6.0', 'latest'])('the published types under TypeScript %s', (version) => {
  const folder = join(scratch, `typescript-${version}`);
  const tsc = (...args: string[]) =>
    run(project, 'node', join(folder, 'node_modules/typescript/bin/tsc'), ...OPTIONS, ...args);

  beforeAll(() => {
    createProject(folder, `typescript@${version}`);
  });

  it("serve Node's ES modules and CommonJS in one program", () => {
    expect(tsc('--module', 'nodenext', 'types-of-both-builds.mts')).toBe('');
  });

  it('serve a bundler', () => {
    expect(tsc('--module', 'preserve', 'types.ts')).toBe('');
  });
});
