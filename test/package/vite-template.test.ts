import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Program, withAssertions } from '../docs/programs.js';
import { install, places, run, runBuiltPage } from './commands.js';
import { CHECK_CLAIMS, expectClaims, programsOn } from './manual-programs.js';

const { scratch, tarball } = places();
const folder = join(scratch, 'template');
const read = (file: string) => readFileSync(join(folder, file), 'utf8');
const write = (file: string, text: string) => writeFileSync(join(folder, file), text);

beforeAll(() => {
  run(scratch, 'npm', 'create', '--yes', 'vite@9', '--', 'template', '--template', 'react-ts', '--no-interactive');
  install(folder, tarball, 'zod');
});

/** Builds `source` as the page's script, with the template's own command, which checks the types first. */
function build(source: string) {
  write('src/main.tsx', source);
  run(folder, 'npm', 'run', 'build');
}

function expectToRun(program: Program) {
  build(withAssertions(program));
  expectClaims(runBuiltPage(folder, CHECK_CLAIMS), program);
}

const [plainCall] = programsOn('docs/injection.md').filter(({ source }) => source.includes('})(Cart);'));

describe('the template of npm create vite', () => {
  it('allows neither parameter properties nor experimental decorators', () => {
    expect(read('tsconfig.app.json')).toContain('"erasableSyntaxOnly": true');
    expect(read('tsconfig.app.json')).not.toContain('experimentalDecorators');
  });

  it('runs the first guide unchanged', () => {
    for (const program of programsOn('docs/wizard.md')) {
      // A claim reads its variable, and so could hide one that the template refuses as unused.
      build(program.source);
      expectToRun(program);
    }
  });

  it('runs states that are injected with no decorators', () => expectToRun(plainCall!));

  it('checks an inject list against the constructor', () => {
    expect(() => build(plainCall!.source.replace('[Prices, BANK]', '[BANK, Prices]'))).toThrow(/TS2345/);
  });
});

describe('@state in that template', () => {
  function decorated(): Program {
    const [line, call] = /^(state\(.*\))\(Cart\);$/m.exec(plainCall!.source)!;
    return { ...plainCall!, source: plainCall!.source.replace(line, '').replace('class Cart', `@${call} class Cart`) };
  }

  it('builds, and then does not parse, since Vite leaves a standard decorator as it is', () => {
    build(decorated().source);
    expect(() => runBuiltPage(folder)).toThrow('SyntaxError');
  });

  it('runs with experimentalDecorators in tsconfig.app.json', () => {
    const settings = read('tsconfig.app.json');
    write('tsconfig.app.json', settings.replace('"compilerOptions": {', '$& "experimentalDecorators": true,'));
    try {
      expectToRun(decorated());
    } finally {
      write('tsconfig.app.json', settings);
    }
  });
});
