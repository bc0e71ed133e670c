import { build } from 'esbuild';
import { gzipSync } from 'node:zlib';

/** The bytes of a bundle that holds these exports of a package, minified and gzipped. */
export async function bundleSize(from, exports) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${exports.join(', ')} } from '${from}';`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    // The checkout's own tsconfig must not turn the package's name into its source.
    tsconfigRaw: {},
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
