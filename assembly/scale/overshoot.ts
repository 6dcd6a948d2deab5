// Premultiplied pixels of four channels, whose colours a filter's overshoot must not lift past alpha.
// A colour that is past it in the source is a glow, and stays.

import { pickedBytes } from '../simd/relaxed';
import { CodeVariant } from './whole-sums';

/** The swizzle that gives each channel of a pixel the value of channel `alphaAt`. */
function alphaPicks(code: CodeVariant, alphaAt: i32): v128 {
  const firsts =
    code === CodeVariant.Bytes
      ? i8x16(0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12)
      : i8x16(0, 1, 0, 1, 0, 1, 0, 1, 8, 9, 8, 9, 8, 9, 8, 9);
  return i8x16.add(firsts, i8x16.splat(<i8>(alphaAt * code)));
}

/** Raises each colour of `count` pixels of bytes to their alpha, in blocks of 4. Returns whether any was past it. */
export function raiseToAlpha(target: usize, count: usize, source: usize, alphaAt: i32): bool {
  const picks = alphaPicks(CodeVariant.Bytes, alphaAt);
  let glows = i8x16.splat(0);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const pixels = v128.load(source + at);
    // The picks are under 16.
    const alphas = pickedBytes(pixels, picks);
    glows = v128.or(glows, i8x16.sub_sat_u(pixels, alphas));
    v128.store(target + at, i8x16.max_u(pixels, alphas));
  }
  return v128.any_true(glows);
}

/** Lowers each colour to its alpha, or to the same place of `limits` if that is more. Those may be absent. */
export function limitByAlpha(
  code: CodeVariant,
  target: usize,
  bytes: usize,
  source: usize,
  limits: usize,
  alphaAt: i32,
): void {
  const picks = alphaPicks(code, alphaAt);
  for (let at: usize = 0; at < bytes; at += 16) {
    const pixels = v128.load(source + at);
    // The picks are under 16.
    const alphas = pickedBytes(pixels, picks);
    const glows = limits ? v128.load(limits + at) : alphas;
    const limited =
      code === CodeVariant.Bytes
        ? i8x16.min_u(pixels, i8x16.max_u(alphas, glows))
        : i16x8.min_u(pixels, i16x8.max_u(alphas, glows));
    v128.store(target + at, limited);
  }
}
