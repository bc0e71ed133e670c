// Gives the library's internal properties short names in the published build. A user's minifier cannot, since it does
// not know which are internal.
import ts from 'typescript';
import { alternativesOf, internalProperties, propertyNameOf } from './internal-properties.js';

const LETTERS = [...'etnrsioaclhudfpmgybvwkxjqzETNRSIOACLHUDFPMGYBVWKXJQZ'];
const SHORT_NAMES = [...LETTERS, ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))];

/**
 * The short name of each internal property of `program`, whose API the `entries` files export. Two properties that no
 * type has together may share one, so most get a single letter.
 */
export function shortNames(program, entries) {
  const checker = program.getTypeChecker();
  const nodes = program.getRootFileNames().flatMap((name) => nodesOf(program.getSourceFile(name)));
  const internal = internalProperties(checker, nodes, entries);
  const { neighbours, probed } = relationsOf(checker, nodes, internal);
  const uses = new Map();
  for (const name of nodes.map(propertyNameOf)) uses.set(name, (uses.get(name) ?? 0) + 1);

  const names = new Map();
  for (const name of [...internal].sort((a, b) => uses.get(b) - uses.get(a))) {
    const rivals = probed.has(name) ? [...internal] : [...neighbours.get(name), ...probed];
    const taken = new Set(rivals.map((rival) => names.get(rival)));
    names.set(
      name,
      SHORT_NAMES.find((each) => !uses.has(each) && !taken.has(each)),
    );
  }
  return names;
}

function nodesOf(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesOf(child, found));
  return found;
}

/** Which properties occur in one type, and which are `probed`: looked for on objects that may lack them. */
function relationsOf(checker, nodes, internal) {
  const neighbours = new Map([...internal].map((name) => [name, new Set()]));
  const isCast = (node) => ts.isAsExpression(ts.isParenthesizedExpression(node) ? node.expression : node);
  const probed = new Set(
    nodes.filter((node) => ts.isPropertyAccessExpression(node) && isCast(node.expression)).map(propertyNameOf),
  );
  const hasType = (node) =>
    ts.isExpression(node) || ts.isTypeNode(node) || ts.isClassLike(node) || ts.isInterfaceDeclaration(node);
  for (const type of new Set(nodes.filter(hasType).map(checker.getTypeAtLocation))) {
    const properties = alternativesOf(checker, type)
      .flatMap(checker.getPropertiesOfType)
      .filter(({ name }) => internal.has(name));
    for (const { name, flags } of properties) {
      if (flags & ts.SymbolFlags.Optional) probed.add(name);
      for (const other of properties) neighbours.get(name).add(other.name);
    }
  }
  return { neighbours, probed };
}

/** The transformer that puts `names` into the JavaScript that TypeScript emits. */
export function shortening(names) {
  return (context) => {
    const { factory } = context;
    const short = (name) =>
      name && ts.isIdentifier(name) && names.has(name.text)
        ? ts.setTextRange(factory.createIdentifier(names.get(name.text)), name)
        : undefined;
    // CommonJS reaches exports as properties, of `exports` and of modules under names that the compiler made up.
    const isModule = (node) => ts.isIdentifier(node) && (node.text === 'exports' || ts.isGeneratedIdentifier(node));

    const inPattern = (element) => {
      const key = !element.dotDotDotToken && short(element.propertyName ?? element.name);
      return key ? factory.updateBindingElement(element, undefined, key, element.name, element.initializer) : element;
    };

    const visit = (given) => {
      const node = ts.visitEachChild(given, visit, context);
      if (ts.isObjectBindingPattern(node))
        return factory.updateObjectBindingPattern(node, node.elements.map(inPattern));
      const isAccess = ts.isPropertyAccessExpression(node) && !isModule(node.expression);
      const name = (isAccess || ts.isObjectLiteralElement(node) || ts.isClassElement(node)) && short(node.name);
      if (!name) return node;
      if (ts.isShorthandPropertyAssignment(node)) {
        const fallback = node.objectAssignmentInitializer;
        const value = fallback ? factory.createAssignment(node.name, fallback) : node.name;
        return ts.setTextRange(factory.createPropertyAssignment(name, value), node);
      }
      return ts.visitEachChild(node, (child) => (child === node.name ? name : child), context);
    };
    return visit;
  };
}
