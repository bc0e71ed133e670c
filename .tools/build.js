// Builds dist/esm and dist/cjs, one output file for each source file, so that bundlers can drop what is not used.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import ts from 'typescript';
import { shortening, shortNames } from './short-names.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(manifest.exports).filter((entry) => entry.import);
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));

// Checking is the job of `npm run typecheck`; leaving it out keeps an install from git quick.
const programWith = (more) =>
  ts.createProgram(fileNames, { ...options, noCheck: true, sourceMap: true, inlineSources: true, ...more });

const esm = programWith({ outDir: 'dist/esm', declaration: false });
const cjs = programWith({
  outDir: 'dist/cjs',
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
});

// Both builds get the same names, since one program may load both.
const sourceOf = (entry) => esm.getSourceFile(resolve(entry.import.default.replace(/dist\/esm(.*)\.js$/, 'src$1.ts')));
const names = shortNames(esm, entries.map(sourceOf).filter(Boolean));

// Turned into a `require` in a callback, the import of an optional peer would fail a bundler, with the peer or without.
const keepingImportCalls = (context) => (file) => {
  const visit = (node) =>
    node.kind === ts.SyntaxKind.ImportKeyword
      ? ts.factory.createIdentifier('import')
      : ts.visitEachChild(node, visit, context);
  return visit(file);
};
const transformers = { before: [keepingImportCalls], after: [shortening(names)] };

rmSync('dist', { recursive: true, force: true });
for (const program of [esm, cjs]) {
  const { diagnostics } = program.emit(undefined, undefined, undefined, false, transformers);
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
writeFileSync('dist/cjs/package.json', JSON.stringify({ type: 'commonjs', sideEffects: false }));

// Both builds share one set of types. With two, a State from one would not be a State to the other.
for (const entry of entries) {
  const folder = posix.dirname(entry.import.types);
  mkdirSync(folder, { recursive: true });
  writeFileSync(entry.import.types, `export * from '${posix.relative(folder, entry.require.default)}';\n`);
}
