import ts from 'typescript';
import { compile, nodesOf, readSources, readText, type Sources } from '../support/sources.js';

type Code = ReturnType<typeof compile>;

/** The names that begin the code spans of a text: `new A<T>(b)` gives `A`, and `A.b(c)` gives `A.b`. */
const namesIn = (text: string) => [...text.matchAll(/`(?:new )?([\w.]+)[^`]*`/g)].map(([, name]) => name!);
const rowsOf = (text: string) => (text.match(/^\|.*/gm) ?? []).map((row) => row.split('|').slice(1));

const disagreements = (real: string[], listed: string[]) => [
  ...[...new Set(real)].filter((name) => !listed.includes(name)).map((name) => `lacks ${name}`),
  ...[...new Set(listed)].filter((name) => !real.includes(name)).map((name) => `has a stale ${name}`),
];

/**
 * What the reference lists, as `entry Export` and `entry Export.member`. Only headings and first cells count. In a
 * table headed "Member", a bare name belongs to each export in the heading above it.
 */
function listedIn(reference: string): string[] {
  return reference.split(/^## /m).flatMap((chapter) => {
    const entry = /^`(.*)`/.exec(chapter)?.[1];
    if (!entry) return [];
    const names = chapter.split(/^(?=### )/m).flatMap((section) => {
      const owners = namesIn(/^### .*/.exec(section)?.[0] ?? '');
      const inTables = section.split('\n\n').flatMap((table) => {
        const cells = rowsOf(table).map(([first]) => first!.trim());
        const isMember = (name: string) => cells[0] === 'Member' && !name.includes('.');
        return cells.flatMap(namesIn).flatMap((name) => (isMember(name) ? owners.map((o) => `${o}.${name}`) : name));
      });
      return [...owners, ...inTables];
    });
    return names.map((name) => `${entry} ${name}`);
  });
}

/** The exports, and each one's members but those that it has from another export, such as an interface it implements. */
function exportedBy({ files, checker }: Code, entries: string[]): string[] {
  const target = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exports = entries.flatMap((entry) => {
    const index = files.get(`${entry}/index.ts`.replace('stateyard/', ''))!;
    return checker.getExportsOfModule(checker.getSymbolAtLocation(index)!).map((symbol) => ({ entry, symbol }));
  });
  const exported = new Set(exports.map(({ symbol }) => target(symbol)));
  const own = new Set(files.values());

  const isReachable = (member: ts.Declaration) =>
    own.has(member.getSourceFile()) &&
    ts.isIdentifier(ts.getNameOfDeclaration(member)!) &&
    !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);

  function membersOf(symbol: ts.Symbol): string[] {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const statics = symbol.flags & ts.SymbolFlags.Class ? [checker.getTypeOfSymbol(symbol)] : [];
    const isAliasOfLiterals = ts.isTypeAliasDeclaration(symbol.declarations![0]!) && type.isUnion();
    const shapes = isAliasOfLiterals ? type.types.filter((each) => each.symbol?.name === '__type') : [type];
    return [...shapes, ...statics]
      .flatMap((shape) => shape.getProperties())
      .filter(({ declarations }) => declarations?.some(isReachable))
      .map(({ name }) => name);
  }

  function exportedBasesOf(symbol: ts.Symbol): ts.Symbol[] {
    return symbol
      .declarations!.flatMap((declaration) => (declaration as ts.ClassDeclaration).heritageClauses ?? [])
      .flatMap(({ types }) => types.map(({ expression }) => target(checker.getSymbolAtLocation(expression)!)))
      .flatMap((base) => (exported.has(base) ? [base] : exportedBasesOf(base)));
  }

  return exports.flatMap(({ entry, symbol }) => {
    const inherited = exportedBasesOf(target(symbol)).flatMap(membersOf);
    const members = membersOf(target(symbol)).filter((name) => !inherited.includes(name));
    return [symbol.name, ...members.map((name) => `${symbol.name}.${name}`)].map((name) => `${entry} ${name}`);
  });
}

/** Each code as `CODE Class`. Any text in capitals that is given to something named `code` is one. */
function codesIn({ files }: Code): string[] {
  const isNamedCode = (node: ts.Node) =>
    ((ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) && node.name.getText() === 'code') ||
    (ts.isBinaryExpression(node) && node.left.getText() === 'this.code');
  const classOf = (node: ts.Node) => {
    const owner = ts.findAncestor(node, (each) => ts.isNewExpression(each) || ts.isClassDeclaration(each));
    return owner && (ts.isNewExpression(owner) ? owner.expression : (owner as ts.ClassDeclaration).name)?.getText();
  };
  return [...files.values()]
    .flatMap((file) => nodesOf(file).filter(ts.isStringLiteralLike))
    .filter((literal) => /^[A-Z][A-Z\d_]+$/.test(literal.text) && ts.findAncestor(literal, isNamedCode))
    .map((literal) => `${literal.text} ${classOf(literal)}`);
}

const codesListedIn = (page: string) =>
  rowsOf(page)
    .map(([code, type]) => namesIn(`${code}${type}`).join(' '))
    .filter(Boolean);

describe('the manual', () => {
  let code: Code;
  beforeAll(() => void (code = compile(readSources())), 120_000);

  it('has every export and member in its reference, and nothing that is gone', () => {
    const entries = Object.keys(JSON.parse(readText('package.json')).exports)
      .filter((path) => path !== './package.json')
      .map((path) => `stateyard${path.slice(1)}`);
    expect(disagreements(exportedBy(code, entries), listedIn(readText('docs/reference.md')))).toEqual([]);
  }, 120_000);

  it('has every error code with its class, and none that is gone', () => {
    expect(disagreements(codesIn(code), codesListedIn(readText('docs/errors.md')))).toEqual([]);
  });
});

describe('the checks', () => {
  it('find the exports and members that a reference lacks or has too many', () => {
    const sources: Sources = {
      'index.ts': `class Base { inherited() {} }
        export interface Door { open(): void }
        export class Gate extends Base implements Door {
          static width = 1;
          private hidden = 1;
          #secret = 1;
          protected lock() {}
          open() {}
          shut() {}
        }
        export function oil() {}`,
    };
    const reference = [
      '## `stateyard`',
      '### `Door`',
      '| Member |\n| - |\n| `open()` |\n| `lock()` |',
      '### `Gate`',
      '| Member | Does |\n| - | - |\n| `shut()` | Needs `oil` |',
    ].join('\n\n');
    expect(disagreements(exportedBy(compile(sources), ['stateyard']), listedIn(reference)).sort()).toEqual([
      'has a stale stateyard Door.lock',
      'lacks stateyard Gate.inherited',
      'lacks stateyard Gate.lock',
      'lacks stateyard Gate.width',
      'lacks stateyard oil',
    ]);
  });

  it('find the codes that a page lacks, has too many, or gives the wrong class', () => {
    const sources = { 'a.ts': "new A('', { code: 'KEPT' }); new A('', { code: late ? 'NEW' : 'MOVED' });" };
    const page = '| Code | Class |\n| `KEPT` | `A` |\n| `MOVED` | `B` |\n| `GONE` | `A` |';
    expect(disagreements(codesIn(compile(sources)), codesListedIn(page))).toEqual([
      'lacks NEW A',
      'lacks MOVED A',
      'has a stale MOVED B',
      'has a stale GONE A',
    ]);
  });
});
