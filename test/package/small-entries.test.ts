import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { evaluate, RESULTS, run, useProject } from './project.js';

const project = useProject();

const RED = "{ format: 'RGB', width: 1, height: 1, data: Uint8Array.of(255, 0, 0) }";

/** Each bundles small.js, minified, into the file that it names. */
const BUNDLERS = {
  esbuild: [
    'small/esbuild.js',
    'small.js --bundle --minify --format=esm --outfile=small/esbuild.js',
  ],
  vite: ['small/vite.js', 'build --config small.config.js'],
};
const VITE_CONFIG = `export default { build: { outDir: 'small', rolldownOptions: {
  input: 'small.js', preserveEntrySignatures: 'strict', output: { entryFileNames: 'vite.js' } } } };`;

describe.each([
  ['lumachroma/lite', `[...entry.convert(${RED}, 'I420').data]`, RESULTS.i420, 34_000],
  ['lumachroma/datasheet', `entry.rgb2ycrcb(${RED}).y[0]`, RESULTS.datasheetLuma, 30_000],
])('all of %s', (entry, expression, expected, mostGzippedBytes) => {
  test.each(Object.keys(BUNDLERS))('is small through %s, and works', (bundler) => {
    const { folder } = project;
    const [output, args] = BUNDLERS[bundler];
    writeFileSync(join(folder, 'small.js'), `export * from '${entry}';`);
    writeFileSync(join(folder, 'small.config.js'), VITE_CONFIG);
    run(folder, resolve('node_modules/.bin', bundler), ...args.split(' '));
    const result = evaluate(
      folder,
      'module',
      `import('./${output}').then((entry) => ${expression})`,
    );
    expect(result).toEqual(expected);
    const gzipped = gzipSync(readFileSync(join(folder, output)), { level: 9 });
    expect(gzipped.length).toBeLessThanOrEqual(mostGzippedBytes);
  });
});

test.each([
  ['lumachroma', 'lumachroma/lite'],
  ['lumachroma/lite', 'lumachroma'],
])('a module given to the init of %s serves %s', (given, served) => {
  const expression = `(async () => {
    const bytes = require('node:fs').readFileSync(require.resolve('lumachroma/kernels.wasm'));
    await require('${given}').init(new WebAssembly.Module(bytes));
    WebAssembly.Module = WebAssembly.compile = undefined;
    return [...require('${served}').convert(${RED}, 'I420').data];
  })()`;
  expect(evaluate(project.folder, 'commonjs', expression)).toEqual(RESULTS.i420);
});

test.each(['lumachroma', 'lumachroma/lite'])('a stack trace of %s names its functions', (entry) => {
  const expression = `import('${entry}')
    .then(({ convert }) => convert(${RED}, 'I421')).catch(({ stack }) => stack)`;
  expect(evaluate(project.folder, 'module', expression)).toMatch(
    /at formatInfo .*at resolveRequest /s,
  );
});
