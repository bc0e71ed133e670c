// node bundle.mjs <bundler> <entry>: writes bundle.out.mjs, and prints the files that went into it as JSON.
import { writeFileSync } from 'node:fs';

const bundlers = {
  async esbuild(entry) {
    const { build } = await import('esbuild');
    const result = await build({ entryPoints: [entry], bundle: true, format: 'esm', metafile: true, write: false });
    return { code: result.outputFiles[0].text, modules: Object.values(result.metafile.outputs)[0].inputs };
  },
  async vite(entry) {
    const { build } = await import('vite');
    const { output } = await build({ logLevel: 'silent', build: { write: false, rolldownOptions: { input: entry } } });
    return output[0];
  },
};

const [bundler, entry] = process.argv.slice(2);
const { code, modules } = await bundlers[bundler](entry);
writeFileSync('bundle.out.mjs', code);
console.log(JSON.stringify(Object.keys(modules)));
