import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import { build, preview } from 'vite';

const reactCompiler = {
  name: 'react-compiler',
  enforce: 'pre',
  transform(code, filename) {
    if (!/examples\/web\/.*\.tsx$/.test(filename)) return undefined;
    const parserOpts = { plugins: ['typescript', 'jsx'] };
    return transformAsync(code, { filename, parserOpts, plugins: ['react-compiler'] });
  },
};

const SITES = {
  SHOP_URL: ['examples/web'],
  COMPILED_SHOP_URL: ['examples/web', reactCompiler],
  ONE_WAY_URL: ['test/browser/one-way'],
};

/** Makes the minified production builds, serves them on loopback, and puts their addresses in the environment. */
export default async function serveBuilds(_, { rootDir }) {
  const folder = mkdtempSync(join(tmpdir(), 'stateyard-builds-'));
  const servers = [];
  globalThis.stopServing = async () => {
    await Promise.all(servers.map((server) => server.close()));
    rmSync(folder, { recursive: true });
  };

  // Jest sets it to "test", which would give React's development build.
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = 'production';
  for (const [variable, [root, ...plugins]] of Object.entries(SITES)) {
    const config = {
      configFile: join(rootDir, 'examples/web/vite.config.ts'),
      root: join(rootDir, root),
      plugins,
      logLevel: 'warn',
      build: { outDir: join(folder, variable), emptyOutDir: true },
      preview: { host: '127.0.0.1', port: 0 },
    };
    await build(config);
    const server = await preview(config);
    servers.push(server);
    process.env[variable] = server.resolvedUrls.local[0];
  }
  process.env.NODE_ENV = NODE_ENV;
}
