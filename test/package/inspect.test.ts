import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { places, root, run } from './commands.js';

const { project } = places();
const folder = join(project, 'inspecting');
const ENTRIES = {
  'main.mjs': "import { inspect } from 'stateyard/inspect'; import * as core from 'stateyard';",
  'main.cjs': "const { inspect } = require('stateyard/inspect'), core = require('stateyard');",
};
const PAGE = `
class Off extends core.State { static stateName = 'Off'; }
const machine = new core.StateMachine(new core.ManualStateProvider([Off]), {});
inspect(machine);
machine.start(Off);`;

/** Bundles an entry for a browser, runs it in jsdom, and prints what the diagram's pane and the timeline end up saying. */
const DRIVE = `
import { createRequire } from 'node:module';
const [bundler, entry] = process.argv.slice(2);
const { build } = await import(bundler);
const options = {
  esbuild: { entryPoints: [entry], bundle: true, write: false, format: 'iife' },
  vite: { logLevel: 'silent', build: { write: false, modulePreload: false, lib: { entry, formats: ['iife'], name: 'app' } } },
};
const built = await build(options[bundler]);
const { JSDOM } = createRequire(${JSON.stringify(root)})('jsdom');
const { window } = new JSDOM('', { runScripts: 'outside-only' });
Object.assign(window, { TextDecoder, TextEncoder });
window.eval(built.outputFiles?.[0].text ?? built[0].output[0].code);
const find = (selector) => window.document.querySelector('stateyard-inspector').shadowRoot.querySelector(selector);
while (find('.diagram').textContent === 'Drawing…') await new Promise((resolve) => setTimeout(resolve, 20));
console.log([find('.diagram svg .node') ?? find('.diagram'), find('.move')].map((each) => each.textContent.trim()).join(' | '));
window.close();`;

beforeAll(() => {
  mkdirSync(folder);
  for (const [name, imports] of Object.entries(ENTRIES)) writeFileSync(join(folder, name), imports + PAGE);
  writeFileSync(join(folder, 'drive.mjs'), DRIVE);
});

const CASES = ['esbuild', 'vite'].flatMap((bundler) => Object.keys(ENTRIES).map((entry) => [bundler, entry]));

it.each(Object.keys(ENTRIES))('does nothing under Node, from %s', (entry) => {
  expect(run(folder, 'node', entry)).toBe('');
});

it.each(CASES)('is bundled by %s from %s without Graphviz, and says what to install', (bundler, entry) => {
  expect(run(folder, 'node', 'drive.mjs', bundler!, entry!)).toMatch(/npm install --save-dev @viz-js\/viz \| → Off/);
});

describe('with Graphviz', () => {
  const peer = 'node_modules/@viz-js';
  beforeAll(() => cpSync(join(root, peer), join(project, peer), { recursive: true }));
  afterAll(() => rmSync(join(project, peer), { recursive: true }));

  it.each(CASES)('is bundled by %s from %s, and draws', (bundler, entry) => {
    expect(run(folder, 'node', 'drive.mjs', bundler!, entry!)).toBe('Off | → Off (start)');
  });
});
