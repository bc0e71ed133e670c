import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withAssertions } from '../docs/programs.js';
import { createProject, places, root, run } from './commands.js';
import { CHECK_CLAIMS, expectClaims, programsOn } from './manual-programs.js';

const { scratch, tarball } = places();

/** A project of ES modules, with stateyard, TypeScript and these packages. */
function projectWith(name: string, ...packages: string[]) {
  const folder = createProject(join(scratch, name), tarball, 'typescript@6.0', ...packages);
  run(folder, 'npm', 'pkg', 'set', 'type=module');
  return folder;
}

/** Compiles a set-up in `folder`, and returns what its drive.mjs saw. */
function drive(setUp: string, folder: string, compiler: string) {
  cpSync(join(root, 'test/package/setups', setUp), folder, { recursive: true });
  run(folder, 'npx', compiler);
  return JSON.parse(run(folder, 'node', 'drive.mjs'));
}

// The newest that runs on Node 20.
describe('an Angular 21 component', () => {
  let seen: any;
  beforeAll(() => {
    const angular = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser'].map((n) => `@angular/${n}@21`);
    seen = drive('angular', projectWith('angular', ...angular, 'jsdom@26'), 'ngc');
  });

  it('draws each view by itself, and validates with an injected service', () => {
    expect(seen.pages).toEqual([['Your account'], ['Your account', 'That address is taken.'], ['Photo']]);
  });

  it('has a wizard and services of its own', () => {
    expect(seen).toMatchObject({ otherPage: ['Your account'], ownUploads: true });
  });

  it('disposes its steps when it is destroyed, after its services', () => {
    expect(seen.ending).toEqual(['Uploads destroyed', 'Photo destroyed', 'Photo disposed']);
  });

  it('reports no error, even if it is destroyed while a step is at work', () => {
    expect(seen.errors).toEqual([]);
  });
});

describe.each([11, 12])('states in NestJS %i', (major) => {
  let seen: any;
  beforeAll(() => {
    const nest = ['core', 'common', 'platform-express'].map((name) => `@nestjs/${name}@${major}`);
    seen = drive('nest', projectWith(`nest-${major}`, ...nest, '@types/node@20'), 'tsc');
  });

  it("get async providers and their own request's, while requests overlap", () => {
    expect(seen.orders).toEqual([
      { receipt: 'ada paid 500' },
      { refused: ['over the limit'] },
      { receipt: 'cy paid 50' },
    ]);
  });

  it('share request-scoped providers with a request-scoped controller, and are new for each machine', () => {
    expect(seen.scoped).toEqual(['limit', 'Paid', 'Paid']);
  });

  it('are made outside a request too', () => {
    expect(seen.job).toBe('job paid 7');
  });
});

// test/docs runs these pages with the older versions in package.json.
describe('the newest containers', () => {
  let folder: string;
  beforeAll(() => {
    folder = projectWith('containers', 'inversify@8', 'awilix@14');
  });

  it.each(['docs/inversify.md', 'docs/awilix.md'])('run %s', (page) => {
    for (const program of programsOn(page)) {
      writeFileSync(join(folder, 'page.ts'), withAssertions(program));
      const options = ['--strict', '--skipLibCheck', '--experimentalDecorators', '--target', 'es2022'];
      run(folder, 'npx', 'tsc', ...options, '--module', 'nodenext', 'page.ts');
      const output = run(folder, 'node', '--input-type=module', '-e', `${CHECK_CLAIMS} await import('./page.js')`);
      expectClaims(output, program);
    }
  });
});
