import { describe, expect, test } from 'vitest';
import { useLibrary } from './library.js';

/** In a task of the page's own, because the debugger's calls are exempt from parts of a policy. */
async function lumaOfRed() {
  await new Promise((resolve) => setTimeout(resolve));
  const red = { format: 'RGB', width: 1, height: 1, data: Uint8Array.of(255, 0, 0) };
  let luma: number;
  const failure = await failureOf(() => {
    [luma] = lumachroma.convert(red, 'I400').data;
  });
  return { luma, failure, initFailure: await failureOf(lumachroma.init) };
}

function expectFailure({ failure, initFailure }, code, advice) {
  const expected = { name: 'LumachromaError', code, message: expect.stringMatching(advice) };
  expect(failure).toEqual(expected);
  expect(initFailure).toEqual(expected);
}

describe('under a policy that blocks WebAssembly', () => {
  const library = useLibrary({ 'content-security-policy': "script-src 'self'" });
  test('the error names the directive to add', async () => {
    expectFailure(
      await library.page.evaluate(lumaOfRed),
      'WASM_BLOCKED',
      /'wasm-unsafe-eval' to script-src/,
    );
  });
});

describe('under a policy with that directive', () => {
  const library = useLibrary({
    'content-security-policy': "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'",
  });
  test('conversion works', async () => {
    expect(await library.page.evaluate(lumaOfRed)).toEqual({ luma: 81 });
  });
});

describe('with kernels.wasm passed to init', () => {
  const library = useLibrary();
  test('nothing else is compiled', async () => {
    await library.page.evaluate(async () => {
      await lumachroma.init(await WebAssembly.compileStreaming(fetch('/kernels.wasm')));
      Object.assign(WebAssembly, { Module: undefined, compile: undefined });
    });
    expect(await library.page.evaluate(lumaOfRed)).toEqual({ luma: 81 });
  });
});
