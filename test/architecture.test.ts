import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { compile, nodesOf, readSources, readText, resolve, type Sources } from './support/sources.js';

const page = readText('docs/architecture.md');
const layersSection = /^## Layers$(.*?)^## /ms.exec(page)![1]!;
const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, captured]) => captured!);
const firstCells = (text: string) => captures(text, /^\| (`.*?)\|/gm);

/** The folders of each row of the page's table, the top layer first. */
const LAYERS = firstCells(layersSection).map((cell) => captures(cell, /`(\w+)\/`/g));
const ADAPTERS = LAYERS[0]!;
/** The rooms, such as machine/moving, of each row that lists some, from the top. */
const ROOMS = firstCells(page)
  .map((cell) => captures(cell, /`(\w+\/[\w*]+)(?:\/|\.ts)`/g))
  .filter((rooms) => rooms.length);
/** The folders that are divided into rooms. The layers above reach each through its index.ts. */
const HOUSES = new Set(ROOMS.flat().map((room) => room.split('/')[0]!));
/** The one file outside the adapters that may look for a page. */
const PAGE_LISTENER = 'store/page-return.ts';

const CONTAINER_PACKAGES = /^(tsyringe|reflect-metadata)(\/|$)/;
const HOST_NAMES = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'AbortController', 'AbortSignal'];

interface Import {
  from: string;
  /** A path in src/, or a package. */
  to: string;
  names: string[];
  typeOnly: boolean;
}

const folderOf = (path: string) => path.split('/')[0]!;
const depthOf = (path: string) => LAYERS.findIndex((folders) => folders.includes(folderOf(path)));
const show = ({ from, to }: Import) => `${from} imports ${to}`;

function importsOf(from: string, node: ts.Node): Import[] {
  const found = (specifier: ts.Node, typeOnly: boolean, names = ['*']) => [
    { from, to: resolve(from, specifier.getText().slice(1, -1)), names, typeOnly },
  ];
  if (ts.isImportTypeNode(node)) return found(node.argument, true);
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
    return found(node.arguments[0]!, false);
  }
  if (!(ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) || !node.moduleSpecifier) return [];
  const clause = ts.isImportDeclaration(node) ? node.importClause : node;
  const isAllTypes = clause?.isTypeOnly ?? false;
  const specifiers = nodesOf(node).filter(ts.isImportOrExportSpecifier);
  if (!specifiers.length || (clause as ts.ImportClause).name) return found(node.moduleSpecifier, isAllTypes);
  const names = specifiers.map((each) => (each.propertyName ?? each.name).text);
  return found(node.moduleSpecifier, isAllTypes || specifiers.every(({ isTypeOnly }) => isTypeOnly), names);
}

function analyse(sources: Sources) {
  const { files, checker } = compile(sources);
  const imports = [...files].flatMap(([path, file]) => nodesOf(file).flatMap((node) => importsOf(path, node)));
  return { files, checker, imports, inner: imports.filter(({ to }) => files.has(to)) };
}

type Code = ReturnType<typeof analyse>;

function foldersWithNoLayer({ files }: Code): string[] {
  return [...new Set([...files.keys()].filter((path) => path !== 'index.ts' && depthOf(path) < 0).map(folderOf))];
}

/** Folders of one layer may name each other's types, as `persist` names `Wizard`, but never load each other. */
function importsThatDoNotPointDown({ inner }: Code): string[] {
  return inner
    .filter(({ from, to }) => from !== 'index.ts' && folderOf(from) !== folderOf(to))
    .filter(({ from, to, typeOnly }) => depthOf(to) < depthOf(from) + (typeOnly ? 0 : 1))
    .map(show);
}

/** The files that lie directly in a folder are a room too, but for the door, which is above all. */
function roomOf(path: string): string {
  const [folder, name, ...more] = path.split('/');
  return more.length ? `${folder}/${name}` : name === 'index.ts' ? '' : `${folder}/*`;
}

const floorOf = (path: string) => ROOMS.findIndex((rooms) => rooms.includes(roomOf(path)));

function roomsWithNoRow({ files }: Code): string[] {
  const paths = [...files.keys()].filter((path) => HOUSES.has(folderOf(path)) && roomOf(path) && floorOf(path) < 0);
  return [...new Set(paths.map(roomOf))];
}

function roomImportsThatDoNotPointDown({ inner }: Code): string[] {
  return inner
    .filter(({ from, to }) => HOUSES.has(folderOf(from)) && folderOf(from) === folderOf(to))
    .filter(({ from, to }) => roomOf(from) !== roomOf(to) && floorOf(to) <= floorOf(from))
    .map(show);
}

/** In a folder with rooms, imports of types count too. */
function cycles({ files, inner }: Code): string[] {
  const counted = inner.filter(
    ({ from, to, typeOnly }) => !typeOnly || (HOUSES.has(folderOf(from)) && folderOf(from) === folderOf(to)),
  );
  const found: string[] = [];
  const finished = new Set<string>();
  const visit = (path: string, trail: string[]): void => {
    if (trail.includes(path)) return void found.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
    if (finished.has(path)) return;
    for (const { from, to } of counted) if (from === path) visit(to, [...trail, path]);
    finished.add(path);
  };
  for (const path of files.keys()) visit(path, []);
  return found;
}

function strayContainerImports({ imports }: Code): string[] {
  return imports
    .filter(
      ({ from, to, typeOnly }) => CONTAINER_PACKAGES.test(to) && !typeOnly && !from.startsWith('providers/scanning/'),
    )
    .map(show);
}

/** Whether the identifier is looked up in a scope, unlike a property's name, a label or the `const` of `as const`. */
function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node) || node.text === 'const' || node.text === 'this') return false;
  const { name, propertyName, label, qualifier } = node.parent as unknown as Record<string, unknown>;
  if (ts.isQualifiedName(node.parent)) return node.parent.left === node;
  return ts.isShorthandPropertyAssignment(node.parent) || ![name, propertyName, label, qualifier].includes(node);
}

/** The sources are compiled with no host, so a name that resolves to nothing is Node's or the DOM's. */
function hostApis({ files, checker, imports }: Code): string[] {
  const isCore = (path: string) => !ADAPTERS.includes(folderOf(path));
  const isOfHost = (node: ts.Identifier) =>
    node.text === 'globalThis' || !checker.resolveName(node.text, node, ts.SymbolFlags.All, false);
  const uses = [...files]
    .filter(([path]) => isCore(path))
    .flatMap(([path, file]) =>
      nodesOf(file)
        .filter(isReference)
        .filter((node) => !HOST_NAMES.includes(node.text) && isOfHost(node))
        .filter(({ text }) => !(path === PAGE_LISTENER && text === 'globalThis'))
        .map(({ text }) => `${path} uses ${text}`),
    );
  return [...new Set(uses), ...imports.filter(({ from, to }) => isCore(from) && isBuiltin(to)).map(show)];
}

/** Beside the doors, a layer above may name the types that any user may. */
function waysPastTheDoors({ inner }: Code): string[] {
  const published = inner.filter(({ from }) => from === 'index.ts').flatMap(({ names }) => names);
  return inner
    .filter(({ from, to }) => HOUSES.has(folderOf(to)) && folderOf(from) !== folderOf(to) && from !== 'index.ts')
    .filter(
      ({ to, names, typeOnly }) =>
        to !== `${folderOf(to)}/index.ts` && !(typeOnly && names.every((n) => published.includes(n))),
    )
    .map((each) => `${show(each)} (${each.names.join(', ')})`);
}

describe('src/', () => {
  let code: Code;
  beforeAll(() => void (code = analyse(readSources())), 120_000);

  it.each([
    ['has each folder in a layer of docs/architecture.md', foldersWithNoLayer],
    ['has imports that point down only', importsThatDoNotPointDown],
    ['has each room in a table of docs/architecture.md', roomsWithNoRow],
    ['has imports between rooms that point down only, those of types too', roomImportsThatDoNotPointDown],
    ['has no import cycle, and among rooms none of types either', cycles],
    ['loads tsyringe and reflect-metadata only in providers/scanning', strayContainerImports],
    ['uses no Node or DOM API outside the adapters, but timers and AbortController', hostApis],
    ['reaches into a folder with rooms only through its index.ts', waysPastTheDoors],
  ])('%s', (_, violations) => {
    expect(violations(code)).toEqual([]);
  });
});

describe('the checks', () => {
  it('find a folder that is in no layer', () => {
    expect(foldersWithNoLayer(analyse({ 'index.ts': '', 'states/a.ts': '', 'utils/a.ts': '' }))).toEqual(['utils']);
  });

  it.each([
    "import { b } from '../machine/b.js';",
    "import type { B } from '../machine/b.js';",
    "export * from '../machine/b.js';",
    "const b = import('../machine/b.js');",
    "type B = import('../machine/b.js').B;",
  ])('find the upward %s', (text) => {
    const code = analyse({ 'states/a.ts': text, 'machine/b.ts': "import '../states/a.js';" });
    expect(importsThatDoNotPointDown(code)).toEqual(['states/a.ts imports machine/b.ts']);
  });

  it('find a folder that loads its neighbour, or the main entry point', () => {
    const code = analyse({
      'index.ts': '',
      'graph/a.ts': "import { b } from '../store/b.js';",
      'store/b.ts': "import type { A } from '../graph/a.js'; import '../index.js';",
    });
    expect(importsThatDoNotPointDown(code)).toEqual(['graph/a.ts imports store/b.ts', 'store/b.ts imports index.ts']);
  });

  it('find a cycle, unless one of its imports is of types alone', () => {
    const closedBy = (clause: string) =>
      cycles(analyse({ 'a.ts': "import './b.js';", 'b.ts': "export * from './c.js';", 'c.ts': `${clause} './a.js';` }));
    expect(closedBy('import { a, type A } from')).toEqual(['a.ts > b.ts > c.ts > a.ts']);
    expect(closedBy('import a, { type A } from')).toHaveLength(1);
    expect(closedBy('import type { A } from')).toEqual([]);
    expect(closedBy('export { type A } from')).toEqual([]);
  });

  it('find a room that is in no table', () => {
    const code = analyse({
      'machine/a.ts': '',
      'machine/moving/a.ts': '',
      'machine/misc/a.ts': '',
      'store/text/a.ts': '',
    });
    expect(roomsWithNoRow(code)).toEqual(['machine/misc']);
  });

  it('find a room that names a type above it or beside it', () => {
    const code = analyse({
      'machine/top.ts': "import './regions/a.js';",
      'machine/regions/a.ts': "import '../moving/a.js'; import type { A } from '../snapshot/a.js';",
      'machine/snapshot/a.ts': '',
      'machine/moving/a.ts': "import type { A } from '../snapshot/a.js'; import type { B } from '../top.js';",
    });
    expect(roomImportsThatDoNotPointDown(code)).toEqual([
      'machine/regions/a.ts imports machine/snapshot/a.ts',
      'machine/moving/a.ts imports machine/snapshot/a.ts',
      'machine/moving/a.ts imports machine/top.ts',
    ]);
  });

  it('find a cycle of types inside a room', () => {
    const naming = (file: string) => `import type { T } from './${file}.js';`;
    expect(cycles(analyse({ 'machine/moving/a.ts': naming('b'), 'machine/moving/b.ts': naming('a') }))).toHaveLength(1);
  });

  it('find the container loaded outside scanning', () => {
    const text = "import 'reflect-metadata'; import { container } from 'tsyringe';";
    const types = "import type { InjectionToken } from 'tsyringe';";
    const code = analyse({ 'providers/a.ts': text, 'providers/scanning/a.ts': text, 'machine/a.ts': types });
    expect(strayContainerImports(code)).toEqual([
      'providers/a.ts imports reflect-metadata',
      'providers/a.ts imports tsyringe',
    ]);
  });

  it("find the host's globals, types and modules outside the adapters", () => {
    const text = `import 'node:fs';
      export const a = (history: Blob) => [process.env, { document }, globalThis.fetch, history.location];
      setTimeout(() => new AbortController(), Date.now());`;
    expect(hostApis(analyse({ 'store/a.ts': text, 'browser/a.ts': text }))).toEqual([
      ...['Blob', 'process', 'document', 'globalThis'].map((name) => `store/a.ts uses ${name}`),
      'store/a.ts imports node:fs',
    ]);
  });

  it('find a way into machine/ that is no door', () => {
    const code = analyse({
      'index.ts': "export { Public } from './machine/inner.js';",
      'machine/inner.ts': '',
      'machine/index.ts': '',
      'store/a.ts': "import '../machine/index.js'; import type { Public } from '../machine/inner.js';",
      'store/b.ts': "import type { Hidden } from '../machine/inner.js';",
      'store/c.ts': "import { Public } from '../machine/inner.js';",
    });
    expect(waysPastTheDoors(code)).toEqual([
      'store/b.ts imports machine/inner.ts (Hidden)',
      'store/c.ts imports machine/inner.ts (Public)',
    ]);
  });
});
