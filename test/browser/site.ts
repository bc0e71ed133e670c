import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';

/** Serves a folder's main.ts as /main.js, and its index.html at every other path. Returns the function that gives the origin. */
export function useSite(folder: string): () => string {
  let server: Server;
  beforeAll(async () => {
    const html = readFileSync(`${folder}/index.html`);
    const entryPoints = [`${folder}/main.ts`];
    const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: 'esm', write: false });
    server = createServer(({ url }, response) => {
      const [type, body] = url === '/main.js' ? ['text/javascript', outputFiles[0]!.text] : ['text/html', html];
      response.setHeader('content-type', type).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  afterAll(() => void server.close());
  return () => `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
