// The one kernel that packs, unpacks and reorders. Each output vector is picked from up to four
// input vectors ("taps") by byte masks.

import { endOf } from '../blocks';
import { pickedBytes } from '../simd/relaxed';

/** Room for two vectors follows, where a row's last bytes are put together. */
@unmanaged
export class ShuffleParams {
  firstMask: v128;
  secondMask: v128;
  thirdMask: v128;
  fourthMask: v128;
  /** Bits that are simply set. */
  fill: v128;
  /** If it `adjusts`, each word becomes `min((word >> shift) & keep, limit) · scale`. */
  keep: v128;
  limit: v128;
  scale: v128;
  shift: i32;
  adjusts: i32;
  /** Bytes from one vector to the next. */
  firstStep: usize;
  secondStep: usize;
  thirdStep: usize;
  fourthStep: usize;
  targetStep: usize;
  taps: i32;
}

function pick(source: usize, mask: v128): v128 {
  // Each byte of a mask is under 16, or 255.
  return pickedBytes(v128.load(source), mask);
}

function shuffle(
  params: ShuffleParams,
  target: usize,
  bytes: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  taps: i32,
  adjusts: bool,
): void {
  const firstMask = params.firstMask;
  const secondMask = params.secondMask;
  const thirdMask = params.thirdMask;
  const fourthMask = params.fourthMask;
  const firstStep = params.firstStep;
  const secondStep = params.secondStep;
  const thirdStep = params.thirdStep;
  const fourthStep = params.fourthStep;
  const targetStep = params.targetStep;
  const fill = params.fill;
  const keep = params.keep;
  const limit = params.limit;
  const scale = params.scale;
  const shift = params.shift;

  // The last bytes run through the same loop into a buffer, so no store passes the row's end.
  const end = target + bytes;
  let last = end - 16;
  let tail: usize = 0;
  while (true) {
    while (target <= last) {
      let picked = pick(first, firstMask);
      if (taps > 1) picked = v128.or(picked, pick(second, secondMask));
      if (taps > 2) picked = v128.or(picked, pick(third, thirdMask));
      if (taps > 3) picked = v128.or(picked, pick(fourth, fourthMask));
      if (adjusts) {
        picked = i16x8.mul(i16x8.min_u(v128.and(i16x8.shr_u(picked, shift), keep), limit), scale);
      }
      v128.store(target, v128.or(picked, fill));
      target += targetStep;
      first += firstStep;
      second += secondStep;
      third += thirdStep;
      fourth += fourthStep;
    }
    if (tail || target === end) break;
    tail = target;
    target = endOf(params);
    last = target + (end - tail) - 1;
  }
  if (tail) {
    for (let at = tail; at < end; at++) store<u8>(at, load<u8>(endOf(params) + at - tail));
  }
}

/** One tap is so little work that it pays to take four at once. Returns how many fours it made. */
function shuffleFours(params: ShuffleParams, target: usize, bytes: usize, source: usize): usize {
  const from = params.firstStep;
  const to = params.targetStep;
  const mask = params.firstMask;
  const fill = params.fill;
  const fours = (max<usize>(bytes, 16) - 16 + to) / (4 * to);
  for (const end = target + fours * 4 * to; target < end; target += 4 * to, source += 4 * from) {
    v128.store(target, v128.or(pick(source, mask), fill));
    v128.store(target + to, v128.or(pick(source + from, mask), fill));
    v128.store(target + 2 * to, v128.or(pick(source + 2 * from, mask), fill));
    v128.store(target + 3 * to, v128.or(pick(source + 3 * from, mask), fill));
  }
  return fours;
}

export enum ShuffleVariant {
  shuffleRow,
  /** For the lite entry: it adjusts no words, and has no loop for a single tap. */
  shuffleBytes,
}

/** Writes exactly `bytes` bytes, at an address of 16 or more. */
export function shuffleAny(
  variant: ShuffleVariant,
  params: ShuffleParams,
  target: usize,
  bytes: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
): void {
  const taps = params.taps;
  const isWhole = variant === ShuffleVariant.shuffleRow;
  if (isWhole && taps === 1 && !params.adjusts) {
    const from = params.firstStep;
    const to = params.targetStep;
    const fours = shuffleFours(params, target, bytes, a);
    a += fours * 4 * from;
    target += fours * 4 * to;
    bytes -= fours * 4 * to;
  }
  if (isWhole && params.adjusts) {
    if (taps < 3) shuffle(params, target, bytes, a, b, c, d, 2, true);
    else shuffle(params, target, bytes, a, b, c, d, 4, true);
  } else if (taps < 3) shuffle(params, target, bytes, a, b, c, d, 2, false);
  else shuffle(params, target, bytes, a, b, c, d, 4, false);
}
