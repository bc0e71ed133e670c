import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../browser/chromium.js';
import { createProject, places, root, run } from './commands.js';

const NEXT_VERSION = '16.5.2';
const NEXT = 'node_modules/next/dist/bin/next';

/** Installs and builds the app in test/package/next, and serves it on loopback to the tests of a file. */
export function useNextApp() {
  const app = { url: '' };
  let server: ChildProcess | undefined;

  beforeAll(async () => {
    process.env.NEXT_TELEMETRY_DISABLED = '1';
    const { scratch, tarball } = places();
    const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
    const react = ['react', 'react-dom'].map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
    const cwd = createProject(join(scratch, 'next'), tarball, `next@${NEXT_VERSION}`, ...react);
    cpSync(join(root, 'test/package/next'), cwd, { recursive: true });
    run(cwd, process.execPath, NEXT, 'build');

    const env = { ...process.env, NODE_ENV: 'production', NO_COLOR: '1' };
    server = spawn(process.execPath, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'], { cwd, env });
    let output = '';
    for (const stream of [server.stdout!, server.stderr!]) stream.on('data', (chunk) => (output += chunk));
    await eventually(() => expect(output).toContain('Ready'));
    app.url = /http:\/\/127\.0\.0\.1:\d+/.exec(output)![0];
  });
  afterAll(async () => {
    if (server?.kill()) await once(server, 'exit');
  });
  return app;
}
