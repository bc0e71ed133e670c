import { places, run } from './commands.js';

const { project } = places();

it.each([
  ['import', 'require'],
  ['require', 'import'],
])('sees no strangers when what %s declared is run by the build from %s', (theirs, ours) => {
  expect(run(project, 'node', 'both-builds.mjs', theirs, ours)).toBe('no strangers');
});

describe.each(['esbuild', 'vite'])('a bundle by %s', (bundler) => {
  function bundle(entry: string) {
    const files: string[] = JSON.parse(run(project, 'node', 'bundle.mjs', bundler, entry));
    const packages = new Set(files.flatMap((file) => /node_modules\/([^/]+)/.exec(file)?.[1] ?? []));
    return { packages: [...packages], output: run(project, 'node', 'bundle.out.mjs') };
  }

  it('holds neither tsyringe nor reflect-metadata with only the manual provider', () => {
    expect(bundle('manual-only.mjs')).toEqual({ packages: ['stateyard'], output: 'true false' });
  });

  it('loads the polyfill before tsyringe with the scanning provider', () => {
    expect(bundle('scanning-only.mjs').output).toBe('true true');
  });
});
