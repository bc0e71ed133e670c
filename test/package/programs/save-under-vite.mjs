// Run in the Vite set-up. It loads the app through the dev server, saves a state's file, and loads the app again.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createServer } from 'vite';

const server = await createServer({ logLevel: 'silent', server: { middlewareMode: true, ws: false, watch: null } });
const save = (file, edit) => {
  writeFileSync(file, edit(readFileSync(file, 'utf8')));
  server.moduleGraph.onFileChange(resolve(file));
};
const load = () => server.ssrLoadModule('/src/main.ts').catch((error) => console.log(error.message));

await load();
save('src/on.ts', (source) => source.replace('100', '50'));
await load();
save('src/on.ts', (source) => source.replace("name: 'on'", "name: 'off'"));
await load();
await server.close();
