// Describes the built package's public types in api-report.txt. With --update it writes that file, and else compares.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './commands.js';

const REPORT = join(root, 'test/package/api-report.txt');

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.entries<any>(manifest.exports)
  .filter(([, conditions]) => conditions.require)
  .map(([path, conditions]) => ({ name: manifest.name + path.slice(1), file: join(root, conditions.require.types) }));

const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const resolveAlias = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const byName = (a: ts.Symbol, b: ts.Symbol) => a.name.localeCompare(b.name, 'en');

/** The statements that declare a symbol at the top of one of the package's own files. */
function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (resolveAlias(symbol).declarations ?? [])
    .map((declaration) => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration))
    .filter(({ parent }) => parent && ts.isSourceFile(parent) && !program.isSourceFileFromExternalLibrary(parent))
    .filter((statement) => !program.isSourceFileDefaultLibrary(statement.getSourceFile()));
}

/** Whether users cannot reach a class's member: it is private, or keyed by a symbol of the package's own. */
function isHidden(member: ts.ClassElement): boolean {
  if (ts.isConstructorDeclaration(member)) return false;
  if (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private || member.name?.getText() === '#private')
    return true;
  const key = member.name && ts.isComputedPropertyName(member.name) && member.name.expression;
  // An optional one exists only for the type checker, and decides what is assignable.
  return !!key && ts.isIdentifier(key) && !(member as ts.PropertyDeclaration).questionToken;
}

/** A class that is only a base cannot be constructed by users, so its constructor is hidden too. */
function publicPart(statement: ts.Node, isExported: boolean): ts.Node {
  if (!ts.isClassDeclaration(statement)) return statement;
  const { modifiers, name, typeParameters, heritageClauses } = statement;
  const members = statement.members.filter(
    (each) => !isHidden(each) && (isExported || !ts.isConstructorDeclaration(each)),
  );
  return ts.factory.updateClassDeclaration(statement, modifiers, name, typeParameters, heritageClauses, members);
}

const exportsByEntry = entries.map(({ name, file }) => {
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`The build has no types for ${name}.`);
  return { name, symbols: checker.getExportsOfModule(checker.getSymbolAtLocation(source)!).sort(byName) };
});
const exported = new Set(exportsByEntry.flatMap(({ symbols }) => symbols.map(resolveAlias)));
const mentioned = new Set<ts.Symbol>();

function noteMentions(node: ts.Node): void {
  const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  if (symbol && statementsOf(symbol).length && !exported.has(resolveAlias(symbol))) mentioned.add(resolveAlias(symbol));
  ts.forEachChild(node, noteMentions);
}

function describeSymbol(symbol: ts.Symbol): string {
  const { name } = resolveAlias(symbol);
  const texts = statementsOf(symbol).map((statement) => {
    const part = publicPart(statement, exported.has(resolveAlias(symbol)));
    noteMentions(part);
    return printer.printNode(ts.EmitHint.Unspecified, part, statement.getSourceFile());
  });
  if (name !== symbol.name || !texts.length) texts.unshift(`export { ${name} as ${symbol.name} };`);
  return texts.join('\n').replace(/^(export )?(declare )?/gm, '');
}

const section = (title: string, texts: string[]) => `// ===== ${title} =====\n\n${texts.join('\n\n')}\n`;
const sections = exportsByEntry.map(({ name, symbols }) => section(name, symbols.map(describeSymbol)));
const unexported: string[] = [];
// The set grows while it is walked.
for (const symbol of mentioned) unexported.push(describeSymbol(symbol));
const report = [...sections, section('Not exported, but part of the types above', unexported.sort())].join('\n');

if (process.argv.includes('--update')) {
  writeFileSync(REPORT, report);
} else if (readFileSync(REPORT, 'utf8') === report) {
  console.log('The public API matches its report.');
} else {
  spawnSync('diff', ['-u', REPORT, '-'], { input: report, stdio: ['pipe', 'inherit', 'inherit'] });
  console.error('The public API differs from its report. If that is meant, run: npm run api:update');
  process.exitCode = 1;
}
