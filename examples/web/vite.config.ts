import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { DemoAddressBook } from '../checkout/services/address-book.js';
import { DemoBank } from '../checkout/services/bank.js';
import { shopApi } from './server/shop-api.js';

const src = fileURLToPath(new URL('../../src', import.meta.url));

export default defineConfig({
  plugins: [react(), shopApi({ addressBook: new DemoAddressBook(400), bank: new DemoBank(1500) })],
  // The library's own source, so that a fresh clone needs no build. An application needs no alias.
  resolve: {
    alias: [
      { find: /^stateyard$/, replacement: `${src}/index.ts` },
      { find: /^stateyard\/(.*)$/, replacement: `${src}/$1/index.ts` },
    ],
  },
  // Mermaid is large, and loads after the form.
  build: { chunkSizeWarningLimit: 1500 },
});
