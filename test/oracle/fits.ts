// Where each fit puts the picture. Shares nothing with src/.

import type { Stretch } from './filters.js';
import { formatOf } from './formats.js';

export const FITS = ['fill', 'cover', 'contain', 'inside'];

/** One axis of the result: the picture's `pixels` lie at `offset` among `total`. */
export interface Placement extends Stretch {
  total: number;
  offset: number;
}

/** Across and down, for a turned picture of `size`. */
export function placementsOf(
  size: number[],
  target: { format: string; width?: number; height?: number },
  fit: string | undefined,
): Placement[] {
  const stated = [target.width, target.height];
  /** The picture's side along `axis`, when its side along `leader` is the stated one. */
  const following = (axis: number, leader: number): number =>
    Math.max(1, Math.round((size[axis] * (stated[leader] ?? size[leader])) / size[leader]));
  const frame = stated.map((side, axis) => side ?? following(axis, 1 - axis));
  const tighter = frame[0] * size[1] <= frame[1] * size[0] ? 0 : 1;
  const { subX, subY } = formatOf(target.format);

  return frame.map((total, axis) => {
    const whole = { origin: 0, ratio: size[axis] / total, pixels: total, total, offset: 0 };
    if (fit === 'cover') {
      const ratio = size[1 - tighter] / frame[1 - tighter];
      return { ...whole, ratio, origin: (size[axis] - total * ratio) / 2 };
    }
    if (fit === 'fill' || stated.includes(undefined)) return whole;

    const side = following(axis, tighter);
    if (fit === 'inside') return { ...whole, ratio: size[axis] / side, pixels: side, total: side };
    const step = axis ? subY : subX;
    const real = (size[axis] * frame[tighter]) / size[tighter];
    const onChroma = step * Math.max(1, Math.round(real / step));
    const pixels = side === total ? total : Math.min(total, onChroma);
    const offset = step * Math.floor((total - pixels) / 2 / step);
    return { ...whole, ratio: size[axis] / pixels, pixels, offset };
  });
}
