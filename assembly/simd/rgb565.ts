// RGB565 to and from pixels of four bytes, exactly. Each kernel takes 16 pixels or more.

import { firstHop, zipHighWords, zipLowWords } from './lanes';

function scaled(words: v128, factor: v128, offset: v128): v128 {
  return i16x8.add(i16x8.mul(words, factor), offset);
}

/** (527x + 23) >> 6 and (259x + 33) >> 6 round to 8 bits. */
function unpackEight(target: usize, words: v128, isRedFirst: bool): void {
  const factor = i16x8.splat(527);
  const red = i16x8.shr_u(words, 11);
  const blue = v128.and(words, i16x8.splat(31));
  const first = i16x8.shr_u(scaled(isRedFirst ? red : blue, factor, i16x8.splat(23)), 6);
  // Taking 256 from the third colour sets its high byte, which is alpha.
  const back = i16x8.shr_s(
    scaled(isRedFirst ? blue : red, factor, i16x8.splat(23 - (256 << 6))),
    6,
  );
  // Four times as much leaves green in the high byte, where it belongs.
  const six = v128.and(i16x8.shr_u(words, 5), i16x8.splat(63));
  const green = v128.and(scaled(six, i16x8.splat(1036), i16x8.splat(132)), i16x8.splat(-256));
  const front = v128.or(first, green);
  v128.store(target, zipLowWords(front, back));
  v128.store(target, zipHighWords(front, back), 16);
}

function unpackRow(target: usize, count: usize, source: usize, isRedFirst: bool): void {
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    unpackEight(target + x * 4, v128.load(source + x * 2), isRedFirst);
    unpackEight(target + x * 4 + 32, v128.load(source + x * 2, 16), isRedFirst);
    if (x === last) break;
  }
}

/** Opaque RGBA, or BGRA unless `isRedFirst`. */
export function unpack565(target: usize, count: usize, source: usize, isRedFirst: bool): void {
  if (isRedFirst) unpackRow(target, count, source, true);
  else unpackRow(target, count, source, false);
}

/** (249x + 1014) >> 11 rounds a byte to 5 bits, and (253x + 505) >> 10 to 6. Both stay under 2^16. */
export function packFour(pixels: v128, places: v128, outerOffsets: v128, greenOffsets: v128): v128 {
  const outer = scaled(v128.and(pixels, i16x8.splat(0xff)), i16x8.splat(249), outerOffsets);
  const green = scaled(i16x8.shr_u(pixels, 8), i32x4.splat(253), greenOffsets);
  const middle = v128.and(i16x8.shr_u(green, 5), i32x4.splat(0x7e0));
  return v128.or(i32x4.dot_i16x8_s(i16x8.shr_u(outer, 11), places), middle);
}

/** The factors that move a pixel's outer fields to their places. */
export function placesOf(isRedFirst: bool): v128 {
  return i32x4.splat(isRedFirst ? 0x10800 : 0x8000001);
}

/** From pixels whose second byte is green. */
export function pack565(target: usize, count: usize, source: usize, isRedFirst: bool): void {
  const places = placesOf(isRedFirst);
  const outer = i16x8.splat(1014);
  const green = i32x4.splat(505);
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const left = packFour(v128.load(source + x * 4), places, outer, green);
    const right = packFour(v128.load(source + x * 4, 16), places, outer, green);
    v128.store(target + x * 2, i16x8.narrow_i32x4_u(left, right));
    if (x === last) break;
  }
}
