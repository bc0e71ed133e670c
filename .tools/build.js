// Builds dist/esm and dist/cjs, one output file for each source file, so that bundlers can drop what is not used.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

// Checking is the job of `npm run typecheck`; leaving it out keeps an install from git quick.
const compile = (...options) => execFileSync(process.execPath, [tsc, '--noCheck', ...options], { stdio: 'inherit' });

rmSync('dist', { recursive: true, force: true });
compile('--outDir', 'dist/esm', '--declaration', 'false');
compile('--outDir', 'dist/cjs', '--module', 'CommonJS', '--moduleResolution', 'Bundler');
writeFileSync('dist/cjs/package.json', JSON.stringify({ type: 'commonjs', sideEffects: false }));

// Both builds share one set of types. With two, a State from one would not be a State to the other.
for (const entry of Object.values(manifest.exports)) {
  if (!entry.import) continue;
  const folder = posix.dirname(entry.import.types);
  mkdirSync(folder, { recursive: true });
  writeFileSync(entry.import.types, `export * from '${posix.relative(folder, entry.require.default)}';\n`);
}
