import type { Kernels } from '../../engine/wasm/kernels.js';
import { checkFlag, checkInteger, checkKeys } from '../../support/checks.js';
import { checkIntegers, type Integers } from './inputs.js';
import { datasheetWorkspace } from './workspace.js';

/** Words go through wasm memory this many at a time. */
export const CHUNK_WORDS = 16_384;

/** A step that changes `count` words at an address in place. */
export type Stage = (kernels: Kernels, words: number, count: number) => void;

export function rounder(fractionBits: number): Stage {
  return (kernels, words, count) => {
    if (fractionBits > 0) kernels.roundWords(words, count, fractionBits);
  };
}

export function saturator(lowest: number, highest: number): Stage {
  return (kernels, words, count) => kernels.saturateWords(words, count, lowest, highest);
}

function applyStage(given: Integers, stage: Stage): Int32Array {
  const words = Int32Array.from(checkIntegers('words', given, -(2 ** 31), 2 ** 31 - 1));
  const workspace = datasheetWorkspace();
  const address = workspace.borrow(CHUNK_WORDS * 4);
  const staged = new Int32Array(workspace.bytes.buffer, address, CHUNK_WORDS);
  for (let start = 0; start < words.length; start += CHUNK_WORDS) {
    const chunk = words.subarray(start, start + CHUNK_WORDS);
    staged.set(chunk);
    stage(workspace.kernels, address, chunk.length);
    chunk.set(staged.subarray(0, chunk.length));
  }
  return words;
}

/**
 * Drops the fraction bits of each word, rounding half up.
 *
 * @example
 * round([20926, -192], { fractionBits: 7 }); // Int32Array [163, -1]
 */
export function round(words: Integers, options: { fractionBits: number }): Int32Array {
  checkKeys('INVALID_OPTION', 'options', options, ['fractionBits']);
  return applyStage(
    words,
    rounder(checkInteger('INVALID_OPTION', 'fractionBits', options.fractionBits, 0, 31)),
  );
}

/**
 * Clamps each word to what `bits` bits hold. `signed` is `false` by default.
 *
 * @example
 * saturate([-3, 300], { bits: 8 }); // Int32Array [0, 255]
 */
export function saturate(words: Integers, options: { bits: number; signed?: boolean }): Int32Array {
  checkKeys('INVALID_OPTION', 'options', options, ['bits', 'signed']);
  const signed = checkFlag('INVALID_OPTION', 'signed', options.signed);
  const bits = checkInteger('INVALID_OPTION', 'bits', options.bits, 1, 32);
  const limit = 2 ** Math.min(signed ? bits - 1 : bits, 31);
  return applyStage(words, saturator(signed ? -limit : 0, limit - 1));
}
