import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { moduleBytes } from '../../src/engine/wasm/module.js';
import {
  RELAXED_INSTRUCTIONS,
  RELAXED_PROBE,
  withStrictInstructions,
} from '../../src/engine/wasm/relaxed.js';

const hexOf = (bytes) => Buffer.from(bytes).toString('hex');
const isValid = (hex) => WebAssembly.validate(Buffer.from(hex, 'hex'));
const relaxedIn = (hex) => RELAXED_INSTRUCTIONS.filter(([, code]) => hex.includes(code));
const carried = async (name) => (await import(`../../build/wasm/${name}.js`)).default;

/** The probe's function, with this instruction in the place of its own. */
const probeWith = (code) => RELAXED_PROBE.replace(/fd....0b$/, `${code}0b`);

afterEach(() => vi.restoreAllMocks());

describe.each(RELAXED_INSTRUCTIONS)('%s', (_, relaxed, strict) => {
  test('has a strict form of the same length and type', () => {
    expect(strict).toHaveLength(relaxed.length);
    expect(withStrictInstructions(probeWith(relaxed))).toBe(probeWith(strict));
    expect(isValid(probeWith(strict))).toBe(true);
  });

  test('is in this engine just if the probe says so', () => {
    expect(isValid(probeWith(relaxed))).toBe(isValid(RELAXED_PROBE));
  });
});

describe.each(['kernels', 'kernels-shared', 'kernels-lite', 'kernels-datasheet'])('%s', (name) => {
  test('stays as it is for an engine with relaxed SIMD', async () => {
    const hex = await carried(name);
    vi.spyOn(WebAssembly, 'validate').mockReturnValue(true);
    expect(hexOf(moduleBytes(hex)) === hex).toBe(true);
  });

  test('is strict and valid for an engine without', async () => {
    const hex = await carried(name);
    vi.spyOn(WebAssembly, 'validate').mockReturnValueOnce(false);
    const loaded = hexOf(moduleBytes(hex));
    expect(relaxedIn(loaded)).toEqual([]);
    expect(isValid(loaded)).toBe(true);
  });
});

test('the inlined kernels are relaxed, and kernels.wasm is their strict form', async () => {
  const hex = await carried('kernels');
  expect(relaxedIn(hex)).not.toEqual([]);
  expect(readFileSync('build/wasm/kernels.wasm', 'hex') === withStrictInstructions(hex)).toBe(true);
});
