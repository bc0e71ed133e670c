import { build } from 'esbuild';
import { gzipSync } from 'node:zlib';

/** A minified bundle of `imports`, which lists exports by package: its text, its bytes when gzipped, and the files in it. */
export async function bundle(imports) {
  const lines = Object.entries(imports).map(([from, names]) => `export { ${names.join(', ')} } from '${from}';`);
  const { outputFiles, metafile } = await build({
    stdin: { contents: lines.join('\n'), resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    external: ['react'],
    write: false,
    metafile: true,
    // The checkout's own tsconfig must not turn the package's name into its source.
    tsconfigRaw: {},
  });
  const [{ contents, text }] = outputFiles;
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { text, files, bytes: gzipSync(contents, { level: 9 }).length };
}
