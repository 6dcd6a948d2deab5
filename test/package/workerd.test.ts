import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { RESULTS, run, tool, useProject } from './project.js';

const project = useProject();

/** Bundles as Wrangler does, with each .wasm a module of its own, and evaluates in a handler. */
async function inWorkerd(imports, expression, conditions = ['workerd', 'worker', 'browser']) {
  const contents = `${imports}
    export default { async test() { console.log(JSON.stringify(await (${expression}))); } };`;
  const { metafile } = await build({
    absWorkingDir: project.folder,
    stdin: { contents, resolveDir: project.folder },
    bundle: true,
    format: 'esm',
    conditions,
    loader: { '.wasm': 'copy' },
    outfile: 'bundle.js',
    metafile: true,
  });
  const wasm = Object.keys(metafile.outputs)
    .filter((path) => path.endsWith('.wasm'))
    .map((path) => `, (name = "${basename(path)}", wasm = embed "${path}")`);
  writeFileSync(
    join(project.folder, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "bundle.js", esModule = embed "bundle.js")${wasm.join('')}],
      compatibilityDate = "2025-01-01"
    ))]);`,
  );
  return JSON.parse(run(project.folder, tool('workerd'), 'test', 'config.capnp'));
}

const RED = "{ format: 'RGB', width: 1, height: 1, data: Uint8Array.of(255, 0, 0) }";

test('the entry points work together', async () => {
  expect(await inWorkerd("import { results } from './results.js';", 'results()')).toEqual(RESULTS);
});

test('lumachroma/lite works alone', async () => {
  const imports = "import { convert } from 'lumachroma/lite';";
  expect(await inWorkerd(imports, `[...convert(${RED}, 'I420').data]`)).toEqual(RESULTS.i420);
});

test('lumachroma/datasheet works alone', async () => {
  const imports = "import { rgb2ycrcb } from 'lumachroma/datasheet';";
  expect(await inWorkerd(imports, `rgb2ycrcb(${RED}).y[0]`)).toBe(RESULTS.datasheetLuma);
});

test('lumachroma/y4m works alone', async () => {
  const nv12 = "{ format: 'NV12', width: 1, height: 1, data: Uint8Array.of(65, 66, 67) }";
  const text = await inWorkerd(
    "import { writeY4m } from 'lumachroma/y4m';",
    `new Response(writeY4m([${nv12}])).text()`,
  );
  expect(text).toMatch(/^YUV4MPEG2 W1 H1 .*\nFRAME\nABC$/);
});

test('lumachroma/draw works alone', async () => {
  const black = "{ format: 'RGB', width: 1, height: 1, data: new Uint8Array(3) }";
  const drawn = `[...draw(${black}, ${RED}, { opacity: 0.2 }).data]`;
  expect(await inWorkerd("import { draw } from 'lumachroma/draw';", drawn)).toEqual([51, 0, 0]);
});

test('lumachroma/compare works alone', async () => {
  const imports = "import { compare } from 'lumachroma/compare';";
  expect(await inWorkerd(imports, `compare(${RED}, ${RED}).ssim`)).toBe(1);
});

test('lumachroma/tensor works alone', async () => {
  const imports = "import { toTensor } from 'lumachroma/tensor';";
  expect(await inWorkerd(imports, `[...toTensor(${RED}).data]`)).toEqual([1, 0, 0]);
});

test('init() with no module compiles nothing', async () => {
  const expression = `init().then(() => [...convert(${RED}, 'I420').data])`;
  expect(await inWorkerd("import { convert, init } from 'lumachroma';", expression)).toEqual(
    RESULTS.i420,
  );
});

test('without the workerd condition, the error gives the way out, and it works', async () => {
  const imports = `import { convert, init } from 'lumachroma';
    import kernels from 'lumachroma/kernels.wasm';`;
  const expression = `(async () => convert(${RED}, 'I420'))().catch(async ({ code, message }) => {
    await init(kernels);
    return { code, message, i420: [...convert(${RED}, 'I420').data] };
  })`;
  expect(await inWorkerd(imports, expression, [])).toEqual({
    code: 'WASM_BLOCKED',
    message: expect.stringContaining('lumachroma/kernels.wasm'),
    i420: RESULTS.i420,
  });
});
