import 'reflect-metadata';
import { jest } from '@jest/globals';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { container } from 'tsyringe';
import ts from 'typescript';
import { root } from './pages.js';
import { claimedLines, type Program, withAssertions } from './programs.js';

/** Type-checks and runs programs. They share one compilation, since loading the libraries' types is the slow part. */
export class Runner {
  private folder: string | undefined;
  private compilation: ts.Program | undefined;

  constructor(private readonly programs: readonly Program[]) {}

  async run(program: Program): Promise<void> {
    const module = this.compile(program);
    const unchecked = new Set(claimedLines(program));
    // Kept, not thrown, since the program may catch what a callback throws.
    const failures: string[] = [];
    const check = (line: number, assertion: () => void) => {
      unchecked.delete(line);
      try {
        assertion();
      } catch (error) {
        failures.push(`${program.page}:${line}: ${(error as Error).message}`);
      }
    };
    const __claims = {
      gave: (line: number, actual: unknown, expected: unknown) => check(line, () => expect(actual).toEqual(expected)),
      threw: (line: number, thrown: Error[], text: string) =>
        check(line, () => expect(thrown.map((error) => error.message)).toEqual([expect.stringContaining(text)])),
    };
    Object.assign(globalThis, { __claims });

    const log = jest.spyOn(console, 'log').mockImplementation(() => {});
    try {
      await import(module);
    } finally {
      log.mockRestore();
      container.reset();
    }
    for (const line of unchecked) {
      failures.push(`${program.page}:${line}: this claim was never checked. It must follow a statement that runs.`);
    }
    if (failures.length) throw new Error(failures.join('\n\n'));
  }

  cleanUp(): void {
    if (this.folder) rmSync(this.folder, { recursive: true });
  }

  /** Returns the path of the JavaScript. */
  private compile(program: Program): string {
    const compilation = (this.compilation ??= this.createCompilation());
    const file = compilation.getSourceFile(this.pathOf(program))!;
    const faults = [...compilation.getSyntacticDiagnostics(file), ...compilation.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) =>
        `${program.page}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
    if (faults.length) throw new Error(faults.join('\n'));
    compilation.emit(file);
    return file.fileName.replace(/tsx?$/, 'js');
  }

  private createCompilation(): ts.Program {
    // Inside the repository, so that the programs find its packages.
    const scratch = join(root, '.tmp');
    mkdirSync(scratch, { recursive: true });
    this.folder = mkdtempSync(join(scratch, 'docs-'));
    for (const program of this.programs) writeFileSync(this.pathOf(program), withAssertions(program));

    const { options } = ts.getParsedCommandLineOfConfigFile(
      join(root, 'examples/tsconfig.json'),
      { noEmit: false, emitDecoratorMetadata: true, isolatedModules: false, noUncheckedIndexedAccess: false },
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} },
    )!;
    return ts.createProgram(
      this.programs.map((program) => this.pathOf(program)),
      options,
    );
  }

  private pathOf({ page, line, extension }: Program): string {
    return join(this.folder!, `${page.replace(/\W/g, '-')}-${line}.${extension}`);
  }
}
