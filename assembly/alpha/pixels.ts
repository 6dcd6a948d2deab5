// Alpha's arithmetic on pixels of four bytes, rounded exactly. Kernels work in blocks of 4.

export enum OperationVariant {
  premultiplyBytes,
  straightenBytes,
  flattenBytes,
  flattenPremultipliedBytes,
}

export enum AlphaPlaceVariant {
  AlphaLast,
  AlphaFirst,
}

/** x / 255 rounded, for x up to 255². */
function over255(products: v128): v128 {
  const lifted = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(lifted, i16x8.shr_u(lifted, 8)), 8);
}

/** Two of each pixel's bytes, as words. */
function composited(operation: OperationVariant, colors: v128, alphas: v128, behind: v128): v128 {
  const uncovered = i16x8.mul(behind, v128.xor(alphas, i16x8.splat(255)));
  if (operation === OperationVariant.flattenPremultipliedBytes)
    return i16x8.min_u(i16x8.add(colors, over255(uncovered)), i16x8.splat(255));
  const covered = i16x8.mul(colors, alphas);
  return over255(
    operation === OperationVariant.flattenBytes ? i16x8.add(covered, uncovered) : covered,
  );
}

/** The byte `shift` bits up each pixel, over its alpha, in its place. */
function straightened(pixels: v128, alphas: v128, shift: i32): v128 {
  const low = i32x4.splat(255);
  const full = f32x4.splat(255);
  const color = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), low));
  const code = f32x4.floor(f32x4.add(f32x4.div(f32x4.mul(color, full), alphas), f32x4.splat(0.5)));
  // Adding 2^23 leaves a whole number in the low bits.
  return i32x4.shl(v128.and(f32x4.add(f32x4.pmin(full, code), f32x4.splat(8388608)), low), shift);
}

/** `behind` is the pixel to flatten over. A straightened pixel with no alpha is black. */
export function applyAlpha(
  operation: OperationVariant,
  place: AlphaPlaceVariant,
  target: usize,
  count: usize,
  source: usize,
  behind: i32,
): void {
  const isFirst = place === AlphaPlaceVariant.AlphaFirst;
  const own = i32x4.splat(isFirst ? 0xff : 0xff000000);
  const low = i16x8.splat(255);
  const evenBehind = v128.and(i32x4.splat(behind), low);
  const oddBehind = i16x8.shr_u(i32x4.splat(behind), 8);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const pixels = v128.load(source + at);
    const alphas = isFirst ? v128.and(pixels, own) : i32x4.shr_u(pixels, 24);
    let colors: v128;
    if (operation === OperationVariant.straightenBytes) {
      const divisors = f32x4.convert_i32x4_s(alphas);
      const outer = v128.or(
        straightened(pixels, divisors, isFirst ? 24 : 0),
        straightened(pixels, divisors, 16),
      );
      colors = v128.andnot(
        v128.or(outer, straightened(pixels, divisors, 8)),
        i32x4.eq(alphas, i32x4.splat(0)),
      );
    } else {
      const both = v128.or(alphas, i32x4.shl(alphas, 16));
      const even = composited(operation, v128.and(pixels, low), both, evenBehind);
      colors = v128.or(
        even,
        i16x8.shl(composited(operation, i16x8.shr_u(pixels, 8), both, oddBehind), 8),
      );
    }
    const flattens = operation >= OperationVariant.flattenBytes;
    v128.store(target + at, flattens ? v128.or(colors, own) : v128.bitselect(pixels, colors, own));
  }
}
