import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { convert, init } from '../../../src/index.js';
import { solid } from '../../support/frames.js';

// The module given to `init` would otherwise serve later test files too.
afterAll(() => vi.resetModules());

const SCRIPT = `
  const { convert, init } = await import('lumachroma');
  const red = { format: 'RGB', width: 1, height: 1, data: Uint8Array.of(255, 0, 0) };
  const calls = [async () => convert(red, 'I420'), init];
  const failures = calls.map((call) => call().catch(({ code, message }) => ({ code, message })));
  console.log(JSON.stringify(await Promise.all(failures)));
`;

/** Runs `convert` and `init` in a new Node, and expects both to fail in this way. */
function expectFailures(flags, setUp, code, advice) {
  const args = [...flags, '--input-type=module', '--eval', setUp + SCRIPT];
  const output = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });
  const failure = { code, message: expect.stringMatching(advice) };
  expect(JSON.parse(output)).toEqual([failure, failure]);
}

test('without WebAssembly the package loads, and a call says what turns it off', () => {
  expectFailures([], 'delete globalThis.WebAssembly;', 'WASM_UNAVAILABLE', /--jitless/);
});

// Only on x86 can V8 be told to do without SIMD.
test.runIf(process.arch === 'x64')('without SIMD the error says what has it', () => {
  expectFailures(['--no-enable-sse4-1'], '', 'SIMD_UNAVAILABLE', /SSE4\.1/);
});

test('init takes the compiled kernels.wasm', async () => {
  await init(new WebAssembly.Module(readFileSync('build/dist/kernels.wasm')));
  expect([...convert(solid('RGB', [255, 0, 0]), 'I420').data]).toEqual([81, 90, 240]);
});

test.each([
  ['bytes', readFileSync('build/dist/kernels.wasm')],
  ['a path', 'kernels.wasm'],
  ['another module', new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))],
])('init refuses %s', async (_, module) => {
  await expect(init(module)).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining('a WebAssembly.Module compiled from lumachroma/kernels.wasm'),
  });
});
