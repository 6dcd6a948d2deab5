import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';
import { buildCommonJs } from './build-commonjs.js';
import { buildKernels } from './build-kernels.js';
import { buildTypes } from './build-types.js';
import { buildWorker } from './build-worker.js';
import { buildWorkerdEntries } from './build-workerd.js';
import { checkExports } from './check-exports.js';
import { checkPowers } from './check-powers.js';
import { privateNames } from './private-names.js';
import { shrink } from './shrink.js';

/** Each folder of src/ with an index.ts is an entry point of its name. */
function entryPoints(): Record<string, string> {
  const folders = readdirSync('src').map((name) => [name, `src/${name}/index.ts`]);
  return {
    index: 'src/index.ts',
    // As an entry they get a chunk of their own, and gzip better than when mixed with code.
    'chunks/kernels': 'build/wasm/kernels.js',
    ...Object.fromEntries(folders.filter(([, path]) => existsSync(path))),
  };
}

/** If every entry imports all of the core, the core is one chunk. Each further file slows start-up. */
const wholeCore: Plugin = {
  name: 'whole-core',
  setup(bundler): void {
    bundler.onLoad({ filter: /src[\\/]\w+[\\/]index\.ts$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8')}\nimport '../index.js';`,
      loader: 'ts',
    }));
  },
};

checkExports();
rmSync('build/dist', { recursive: true, force: true });
await buildKernels();
await buildWorker();
const { metafile } = await build({
  entryPoints: entryPoints(),
  outdir: 'build/dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  packages: 'external',
  external: ['node:*'],
  chunkNames: 'chunks/[hash]',
  minifyIdentifiers: true,
  mangleProps: privateNames(),
  plugins: [wholeCore],
  ignoreAnnotations: true,
  metafile: true,
  logLevel: 'warning',
});
await shrink(metafile);
buildWorkerdEntries();
// Without this, npm would obey build/.gitignore and pack nothing of the build.
writeFileSync('build/.npmignore', '');
await Promise.all([buildTypes(), buildCommonJs(metafile), checkPowers(metafile)]);
