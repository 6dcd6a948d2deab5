// A filter along a row of doubles. A vector holds two taps of one output.

import { zipHighHalves, zipLowHalves } from '../simd/lanes';

/** The taps of each output, where they are few enough to need no loop. */
export enum SpanVariant {
  Many = 0,
  Two = 2,
  Four = 4,
  Six = 6,
}

function products(samples: usize, weights: usize): v128 {
  return f64x2.mul(v128.load(samples), v128.load(weights));
}

function twoOutputs(variant: SpanVariant, source: usize, table: usize, span: usize): v128 {
  const leftSamples = source + load<usize>(table);
  const leftWeights = load<usize>(table, 4);
  const rightSamples = source + load<usize>(table, 8);
  const rightWeights = load<usize>(table, 12);
  let left = products(leftSamples, leftWeights);
  let right = products(rightSamples, rightWeights);
  if (variant >= SpanVariant.Four) {
    left = f64x2.add(left, products(leftSamples + 16, leftWeights + 16));
    right = f64x2.add(right, products(rightSamples + 16, rightWeights + 16));
  }
  if (variant === SpanVariant.Six) {
    left = f64x2.add(left, products(leftSamples + 32, leftWeights + 32));
    right = f64x2.add(right, products(rightSamples + 32, rightWeights + 32));
  }
  if (variant === SpanVariant.Many) {
    for (let at: usize = 16; at < span * 8; at += 16) {
      left = f64x2.add(left, products(leftSamples + at, leftWeights + at));
      right = f64x2.add(right, products(rightSamples + at, rightWeights + at));
    }
  }
  return f64x2.add(zipLowHalves(left, right), zipHighHalves(left, right));
}

/**
 * Writes `count` outputs, in blocks of 4. Each takes `span` samples, an even number. For each,
 * `table` has the offset of its samples and the address of its weights.
 */
export function filterDoubles(
  variant: SpanVariant,
  target: usize,
  count: usize,
  source: usize,
  table: usize,
  span: usize,
): void {
  for (const end = target + count * 8; target < end; target += 32, table += 32) {
    v128.store(target, twoOutputs(variant, source, table, span));
    v128.store(target, twoOutputs(variant, source, table + 16, span), 16);
  }
}
