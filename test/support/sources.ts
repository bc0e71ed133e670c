import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Texts by their path in src/. */
export type Sources = Record<string, string>;

export const readText = (path: string) => readFileSync(join(root, path), 'utf8');

export function readSources(): Sources {
  const paths = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    paths.filter((path) => /\.tsx?$/.test(path)).map((path) => [path.replaceAll('\\', '/'), readText(`src/${path}`)]),
  );
}

const libraries = new Map<string, ts.SourceFile | undefined>();

/** Compiles the sources with the language's own library alone: no DOM, no Node and no package. */
export function compile(sources: Sources): { files: Map<string, ts.SourceFile>; checker: ts.TypeChecker } {
  const target = ts.ScriptTarget.ES2022;
  const options = { target, lib: ['lib.es2022.d.ts'], types: [], strict: true };
  const files = new Map(
    Object.entries(sources).map(([path, text]) => [path, ts.createSourceFile(`/${path}`, text, target, true)]),
  );
  const disk = ts.createCompilerHost(options);
  const host: ts.CompilerHost = {
    ...disk,
    getSourceFile(name) {
      if (files.has(name.slice(1))) return files.get(name.slice(1));
      if (!libraries.has(name)) libraries.set(name, disk.getSourceFile(name, target));
      return libraries.get(name);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => {
        const path = resolve(importer.slice(1), text);
        return { resolvedModule: files.has(path) ? { resolvedFileName: `/${path}`, extension: '.ts' } : undefined };
      }),
  };
  const names = [...files.values()].map(({ fileName }) => fileName);
  return { files, checker: ts.createProgram(names, options, host).getTypeChecker() };
}

/** The path in src/ that a relative specifier means. A package's name stays as it is. */
export function resolve(importer: string, specifier: string): string {
  if (!specifier.startsWith('.')) return specifier;
  return posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '.ts');
}

/** The node and all that is inside it. */
export function nodesOf(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesOf(child, found));
  return found;
}
