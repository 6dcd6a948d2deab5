import { firstHop } from '../simd/lanes';
import { evenBytes, oddBytes } from './unzip';

export enum MacropixelVariant {
  yuyvTo420,
  uyvyTo420,
}

/**
 * Two rows of YUYV or UYVY macropixels, of an even `width` of 16 or more, as 4:2:0. Chroma goes to two
 * rows in the order in which it is stored, or stays in pairs if `second` is 0.
 */
export function macropixelsTo420(
  variant: MacropixelVariant,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  first: usize,
  second: usize,
): void {
  const isLumaFirst = variant === MacropixelVariant.yuyvTo420;
  const last = width - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const a = v128.load(top + x * 2);
    const b = v128.load(top + x * 2, 16);
    const c = v128.load(bottom + x * 2);
    const d = v128.load(bottom + x * 2, 16);
    v128.store(lumaTop + x, isLumaFirst ? evenBytes(a, b) : oddBytes(a, b));
    v128.store(lumaBottom + x, isLumaFirst ? evenBytes(c, d) : oddBytes(c, d));
    const left = i8x16.avgr_u(a, c);
    const right = i8x16.avgr_u(b, d);
    const pairs = isLumaFirst ? oddBytes(left, right) : evenBytes(left, right);
    if (second) {
      const apart = i8x16.swizzle(
        pairs,
        i8x16(0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15),
      );
      v128.store64_lane(first + (x >> 1), apart, 0);
      v128.store64_lane(second + (x >> 1), apart, 1);
    } else {
      v128.store(first + x, pairs);
    }
    if (x === last) break;
  }
}
