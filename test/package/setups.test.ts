import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { places, root, run, runBuiltPage } from './commands.js';

const { project } = places();
let copies = 0;

/** The app, whose two states' files import each other, under a set-up that docs/setup.md shows. */
function setUp(name: string) {
  const folder = join(project, `${name}-${++copies}`);
  cpSync(join(root, 'test/package/setups', name), folder, { recursive: true });
  cpSync(join(root, 'test/package/setups/app'), join(folder, 'src'), { recursive: true });
  const app = {
    folder,
    npm: (...args: string[]) => run(folder, 'npm', 'run', '--silent', ...args),
    node: (...args: string[]) => run(folder, 'node', ...args),
    read: (file: string) => readFileSync(join(folder, file), 'utf8'),
    edit(file: string, from: string, to: string) {
      expect(app.read(file)).toContain(from);
      writeFileSync(join(folder, file), app.read(file).replace(from, to));
      return app;
    },
    withoutInject: () => app.edit('src/on.ts', '@inject(Lamp) ', ''),
  };
  return app;
}

describe('tsc', () => {
  it.each(['module', 'commonjs'])('runs states that link to each other in a package of type %s', (type) => {
    const app = setUp('tsc').edit('package.json', '"module"', `"${type}"`);
    expect(app.npm('start')).toBe('on at 100');
    expect(app.read('dist/on.js').includes('require(')).toBe(type === 'commonjs');
  });

  it('needs no @inject for a class', () => {
    expect(setUp('tsc').withoutInject().npm('start')).toBe('on at 100');
  });
});

describe('Vite', () => {
  it.each(['with', 'without'])('builds a page that runs, %s @inject', (inject) => {
    const app = inject === 'with' ? setUp('vite') : setUp('vite').withoutInject();
    app.npm('build');
    expect(runBuiltPage(app.folder)).toBe('on at 100');
  });

  it("takes a state's saved file under the dev server, but no real duplicate", () => {
    expect(setUp('vite').node('../save-under-vite.mjs')).toMatch(/^on at 100\non at 50\n.*Two classes are named off/s);
  });
});

describe('esbuild and tsx', () => {
  it('run the source and a minified bundle', () => {
    const app = setUp('esbuild');
    expect(app.npm('start')).toBe('on at 100');
    app.npm('build');
    expect(app.node('dist/main.js')).toBe('on at 100');
  });

  it('name the state that lacks @inject', () => {
    expect(() => setUp('esbuild').withoutInject().npm('start')).toThrow(/Parameter 1 of on's constructor.*@inject/);
  });

  it("take JavaScript's own decorators, with an inject list", () => {
    const app = setUp('esbuild')
      .edit('tsconfig.json', '"experimentalDecorators": true', '"experimentalDecorators": false')
      .edit('src/on.ts', '@inject(Lamp) readonly lamp: Lamp', 'readonly lamp: Lamp')
      .edit('src/on.ts', "name: 'on'", "name: 'on', inject: [Lamp]");
    expect(app.npm('start')).toBe('on at 100');
  });
});

describe('Jest', () => {
  it('runs a test with a replaced service, and needs no @inject for a class', () => {
    const report = JSON.parse(setUp('jest').withoutInject().npm('test', '--', '--json'));
    expect(report).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
  });
});
