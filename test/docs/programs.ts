import ts from 'typescript';
import type { Page } from './pages.js';

/** A block and those that continue it. Each line of `source` has the number that it has on the page. */
export interface Program {
  page: string;
  line: number;
  extension: 'ts' | 'tsx';
  source: string;
}

export const RUN_LANGUAGES = ['ts', 'tsx'];

const CLAIM = /\/\/ (=>|throws:) *(.*)$/;

export function programsOf({ path, blocks }: Page): Program[] {
  const programs: Program[] = [];
  for (const { language, line, code, continues, from } of blocks) {
    if (from || !RUN_LANGUAGES.includes(language)) continue;
    if (!continues || !programs.length) programs.push({ page: path, line, extension: 'ts', source: '' });
    const program = programs.at(-1)!;
    program.source += '\n'.repeat(line - program.source.split('\n').length) + code;
    if (language === 'tsx') program.extension = 'tsx';
  }
  return programs;
}

/** The lines that say what a statement gives or throws. */
export function claimedLines({ source }: Program): number[] {
  return source.split('\n').flatMap((text, index) => (CLAIM.test(text) ? [index + 1] : []));
}

/** The program as a module in which each claim is a call to the global `__claims`. */
export function withAssertions({ source, extension }: Program): string {
  const file = ts.createSourceFile(`program.${extension}`, source, ts.ScriptTarget.Latest, true);
  const insertions: [position: number, text: string][] = [];

  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (!ts.isExpressionStatement(node) && !ts.isVariableStatement(node)) return;
    const after = source.slice(node.end).split('\n', 1)[0]!.trim();
    const claim = CLAIM.exec(after);
    if (claim?.index !== 0) return;
    const line = file.getLineAndCharacterOfPosition(node.end).line + 1;
    const [, kind, text] = claim;
    if (kind === 'throws:') {
      const check = `__claims.threw(${line}, __thrown, ${JSON.stringify(text)});`;
      insertions.push([node.getStart(), '{ const __thrown: unknown[] = []; try { ']);
      insertions.push([node.end, ` } catch (error) { __thrown.push(error); } ${check} }`]);
    } else if (ts.isExpressionStatement(node)) {
      insertions.push([node.getStart(), `__claims.gave(${line}, `], [node.expression.end, `, (${text}))`]);
    } else {
      const name = node.declarationList.declarations.at(-1)!.name.getText();
      insertions.push([node.end, ` __claims.gave(${line}, ${name}, (${text}));`]);
    }
  };
  visit(file);

  let result = source;
  for (const [position, text] of insertions.sort(([a], [b]) => b - a)) {
    result = result.slice(0, position) + text + result.slice(position);
  }
  return `${result}
declare const __claims: Record<'gave' | 'threw', (line: number, actual: unknown, expected: unknown) => void>;
export {};
`;
}
