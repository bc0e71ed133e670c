// Finds the properties that nothing outside the library can know by name. A name is internal everywhere or nowhere, so
// one use that might be public, stored or another library's keeps all.
import ts from 'typescript';

/** In these folders the keys of plain objects never leave the program. Elsewhere they may be stored, or put in a URL. */
const STORES_NOTHING = /\/src\/(states|providers|machine|wizard)\/(?!.*(snapshot|stored|scanning|pages))/;

/** The language calls these by name, whatever type they are declared in. */
const LANGUAGE_HOOKS = [
  'then',
  'toJSON',
  'next',
  'return',
  'handleEvent',
  ...Object.getOwnPropertyNames(Object.prototype),
];

/** The identifier by which `node` declares, reads or writes a property. */
export function propertyNameOf(node) {
  const isBinding = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken;
  const isNamed =
    ts.isPropertyAccessExpression(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent ?? node);
  const name = isBinding ? (node.propertyName ?? node.name) : isNamed ? node.name : undefined;
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** The types that a value of `type` may have. */
export function alternativesOf(checker, type) {
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return [type];
  const apparent = checker.getApparentType(checker.getNonNullableType(type));
  return apparent.isUnion() ? apparent.types.map((each) => checker.getApparentType(each)) : [apparent];
}

/** Those property names among `nodes`, which are all of the library's, that are internal. The `entries` export its API. */
export function internalProperties(checker, nodes, entries) {
  const files = new Set(nodes.filter(ts.isSourceFile));
  const isOurs = (node) => files.has(node.getSourceFile());
  // A module's exports are read like properties, but are none.
  const isOwnProperty = (node) => isOurs(node) && propertyNameOf(node) !== undefined;
  const exported = entries.flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(entry)));
  const stored = nodes.filter((node) => isTypeDeclaration(node) && /^(Stored|Saved)/.test(node.name.text));
  const roots = [...exported, ...stored.map(({ name }) => checker.getSymbolAtLocation(name))];
  const kept = new Set([...LANGUAGE_HOOKS, ...mentionedBy(checker, roots, isOurs)]);
  /** The members of types to which the library itself gives a value. Any other describes a stranger's object. */
  const provided = new Set();

  const declarationsIn = (type, name) =>
    alternativesOf(checker, type).flatMap((each) => checker.getPropertyOfType(each, name)?.declarations ?? []);

  function isInternalUse(node, name) {
    const declarations = declarationsIn(checker.getTypeAtLocation(node.expression ?? node.parent), name);
    if (ts.isAssignmentTarget(node)) for (const each of declarations) provided.add(each);
    return declarations.length > 0 && declarations.every(isOwnProperty);
  }

  function isInternalDeclaration(node, name) {
    const owner = ts.isParameter(node) ? node.parent.parent : node.parent;
    const isLiteral = ts.isObjectLiteralExpression(owner);
    if (isLiteral && ts.isAssignmentTarget(owner)) return false;
    const heritage = (owner.heritageClauses ?? []).flatMap(({ types }) => types.map(checker.getTypeAtLocation));
    for (const base of isLiteral ? [checker.getContextualType(owner) ?? []].flat() : heritage) {
      const declarations = declarationsIn(base, name);
      if (!ts.isTypeElement(node) || ts.isClassLike(owner)) for (const each of declarations) provided.add(each);
      if (!declarations.every(isOurs)) return false;
      if (isLiteral && !declarations.length && alternativesOf(checker, base).some(isReadByKeys)) return false;
    }
    if (ts.isClassLike(owner) || STORES_NOTHING.test(node.getSourceFile().fileName)) return true;
    // A function cannot be stored.
    return checker.getNonNullableType(checker.getTypeAtLocation(node)).getCallSignatures().length > 0;
  }

  function isReadByKeys(type) {
    return type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || checker.getIndexInfosOfType(type).length;
  }

  /** A value that is given as another type shares its properties with that type, be it ours or a stranger's. */
  function follow(value) {
    const wanted = checker.getContextualType(value);
    if (!wanted) return;
    const given = checker.getTypeAtLocation(value);
    for (const { name, declarations = [] } of alternativesOf(checker, wanted).flatMap(checker.getPropertiesOfType)) {
      const others = declarationsIn(given, name).filter((each) => !declarations.includes(each));
      if (!others.length) continue;
      if (![...declarations, ...others].every(isOurs)) kept.add(name);
      for (const each of declarations) provided.add(each);
    }
  }

  nodes.filter((node) => ts.isExpression(node) && !ts.isObjectLiteralExpression(node)).forEach(follow);
  const named = nodes.filter(propertyNameOf);
  for (const node of named) {
    const isUse = ts.isPropertyAccessExpression(node) || ts.isBindingElement(node);
    if (!(isUse ? isInternalUse : isInternalDeclaration)(node, propertyNameOf(node))) kept.add(propertyNameOf(node));
  }
  for (const node of named) {
    const isOfType = ts.isPropertySignature(node) || ts.isMethodSignature(node);
    if (isOfType && !provided.has(node)) kept.add(propertyNameOf(node));
  }
  // A text may be used as a key.
  for (const node of nodes) if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) kept.add(node.text);
  return new Set(named.map(propertyNameOf).filter((name) => !kept.has(name)));
}

function isTypeDeclaration(node) {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** Each property that the declarations of these symbols mention, however deep. */
function mentionedBy(checker, symbols, isOurs) {
  const names = new Set();
  const seen = new Set();
  const visitSymbol = (given) => {
    const symbol = given && given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    if (!symbol || seen.has(symbol)) return;
    seen.add(symbol);
    for (const declaration of symbol.declarations ?? []) if (isOurs(declaration)) visit(declaration);
  };
  const visit = (node) => {
    if (ts.isBlock(node) || ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal')) return;
    const name = propertyNameOf(node);
    if (name) names.add(name);
    // A private member keeps its name, lest a subclass's own clash with it, but its type is nobody's business.
    if (name && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) return;
    if (node.name && ts.isPrivateIdentifier(node.name)) return;
    if (ts.isIdentifier(node) && node.parent.name !== node) visitSymbol(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, visit);
  };
  symbols.forEach(visitSymbol);
  return names;
}
