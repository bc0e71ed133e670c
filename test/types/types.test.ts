import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const here = fileURLToPath(new URL('.', import.meta.url));
const folder = join(here, 'programs');
const names = readdirSync(folder);

/** The directive alone would accept any error, even a typing slip, so each also quotes a part of the message. */
const EXPECTED_ERROR = /\/\/ @ts-expect-error:? ?(.*)/;

let compilation: ts.Program;

beforeAll(() => {
  const { options } = ts.getParsedCommandLineOfConfigFile(
    join(here, '../../examples/tsconfig.json'),
    { types: [], noErrorTruncation: true },
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} },
  )!;
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => ts.sys.readFile(path)?.replaceAll('// @ts-expect-error', '// expected error');
  compilation = ts.createProgram(
    names.map((name) => join(folder, name)),
    options,
    host,
  );
}, 120_000);

function errorsIn(path: string): Record<number, string> {
  const file = compilation.getSourceFile(path)!;
  const errors: Record<number, string> = {};
  for (const { start, messageText } of ts.getPreEmitDiagnostics(compilation, file)) {
    const line = file.getLineAndCharacterOfPosition(start ?? 0).line + 1;
    errors[line] = (errors[line] ?? '') + ts.flattenDiagnosticMessageText(messageText, '\n');
  }
  return errors;
}

it.each(names)(
  'the compiler finds the marked mistakes in %s, and no others',
  (name) => {
    const path = join(folder, name);
    const expected: Record<number, unknown> = {};
    for (const [index, line] of ts.sys.readFile(path)!.split('\n').entries()) {
      const quoted = EXPECTED_ERROR.exec(line)?.[1];
      if (quoted !== undefined) expected[index + 2] = expect.stringContaining(quoted || 'a quoted message');
    }
    expect(errorsIn(path)).toEqual(expected);
  },
  120_000,
);
