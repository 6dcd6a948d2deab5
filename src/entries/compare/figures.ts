// From sums over samples to PSNR and SSIM.

import type { ChannelComparison, Comparison, Figures } from './types.js';

/** Sums over one channel's samples, in a frame or in a clip. */
export interface ChannelSums {
  name: ChannelComparison['name'];
  samples: number;
  /** The squared differences, with the top code as 1. */
  squares: number;
  /** How many samples differ, if they were counted. */
  differing: number;
  /** SSIM times the number of samples, or NaN if it was not measured. */
  similarity: number;
  maxDifference: number;
}

export function addSums(a: ChannelSums, b: ChannelSums): ChannelSums {
  return {
    name: a.name,
    samples: a.samples + b.samples,
    squares: a.squares + b.squares,
    differing: a.differing + b.differing,
    similarity: a.similarity + b.similarity,
    maxDifference: Math.max(a.maxDifference, b.maxDifference),
  };
}

export function withoutAlpha(channels: ChannelSums[]): ChannelSums[] {
  return channels.filter(({ name }) => name !== 'A');
}

function figuresOf(sums: ChannelSums): Figures<number | undefined> {
  const { samples, squares, similarity, maxDifference } = sums;
  const ssim = Number.isNaN(similarity) ? undefined : similarity / samples;
  return { psnr: 10 * Math.log10(samples / squares), ssim, maxDifference };
}

export function comparisonOf(channels: ChannelSums[]): Comparison<number | undefined> {
  return {
    ...figuresOf(channels.reduce(addSums)),
    ssim: figuresOf(withoutAlpha(channels).reduce(addSums)).ssim,
    channels: channels.map((sums) => ({ name: sums.name, ...figuresOf(sums) })),
  };
}
