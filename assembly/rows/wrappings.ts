// Samples into and out of the wrappings of formats: swapped bytes, bit fields, bitmaps and palettes.

import { firstHop, zipHighWords, zipLowWords } from '../simd/lanes';

function swapRow(target: usize, bytes: usize, source: usize, order: v128): void {
  const last = bytes - 16;
  for (let at: usize = 0, hop = firstHop(last, 16); ; at += hop, hop = 16) {
    v128.store(target + at, i8x16.swizzle(v128.load(source + at), order));
    if (at === last) break;
  }
}

/** Reverses the bytes of each 16-bit word, in 16 bytes or more. */
export function swapWords(target: usize, bytes: usize, source: usize): void {
  swapRow(target, bytes, source, i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14));
}

/** Reverses the bytes of each 32-bit word, in 16 bytes or more. */
export function swapLongs(target: usize, bytes: usize, source: usize): void {
  swapRow(target, bytes, source, i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
}

/** The bytes of the word that holds a pixel's fields. */
export enum FieldsVariant {
  OfBytes = 1,
  OfWords = 2,
  OfLongs = 4,
}

/** One field of eight pixels. */
function fieldOf(word: FieldsVariant, source: usize, shift: i32, mask: v128): v128 {
  if (word === FieldsVariant.OfLongs) {
    const left = v128.and(i32x4.shr_u(v128.load(source), shift), mask);
    const right = v128.and(i32x4.shr_u(v128.load(source, 16), shift), mask);
    return i16x8.narrow_i32x4_u(left, right);
  }
  const words = word === FieldsVariant.OfBytes ? v128.load8x8_u(source) : v128.load(source);
  return v128.and(i16x8.shr_u(words, shift), mask);
}

function maskOf(word: FieldsVariant, most: i32): v128 {
  return word === FieldsVariant.OfLongs ? i32x4.splat(most) : i16x8.splat(<i16>most);
}

/** A row of words for each of three fields, in blocks of 8. Each has its lowest bit and its greatest value. */
export function splitFields(
  word: FieldsVariant,
  count: usize,
  source: usize,
  first: usize,
  firstAt: i32,
  firstMost: i32,
  second: usize,
  secondAt: i32,
  secondMost: i32,
  third: usize,
  thirdAt: i32,
  thirdMost: i32,
): void {
  const firstMask = maskOf(word, firstMost);
  const secondMask = maskOf(word, secondMost);
  const thirdMask = maskOf(word, thirdMost);
  for (let at: usize = 0; at < 2 * count; at += 16, source += 8 * word) {
    v128.store(first + at, fieldOf(word, source, firstAt, firstMask));
    v128.store(second + at, fieldOf(word, source, secondAt, secondMask));
    v128.store(third + at, fieldOf(word, source, thirdAt, thirdMask));
  }
}

/** The part of 2^`shift` that lies in a word's low half. */
function lowFactor(shift: i32): v128 {
  const factor: i32 = 1 << shift;
  return i16x8.splat(<i16>factor);
}

/** What fields that start at bit `shift` put in a 32-bit word's high half. None has 16 bits. */
function highHalves(fields: v128, shift: i32, factor: v128): v128 {
  return shift < 16 ? i16x8.shr_u(fields, min(16 - shift, 15)) : i16x8.mul(fields, factor);
}

/** Three rows of words as the fields of one, in blocks of 8. The `spare` bits are set. */
export function joinFields(
  word: FieldsVariant,
  target: usize,
  count: usize,
  first: usize,
  firstAt: i32,
  second: usize,
  secondAt: i32,
  third: usize,
  thirdAt: i32,
  spare: i32,
): void {
  const firstLow = lowFactor(firstAt);
  const secondLow = lowFactor(secondAt);
  const thirdLow = lowFactor(thirdAt);
  const firstHigh = lowFactor(firstAt & 15);
  const secondHigh = lowFactor(secondAt & 15);
  const thirdHigh = lowFactor(thirdAt & 15);
  const spares = i32x4.splat(spare);
  for (let at: usize = 0; at < 2 * count; at += 16, target += 8 * word) {
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    const c = v128.load(third + at);
    const low = v128.or(
      v128.or(i16x8.mul(a, firstLow), i16x8.mul(b, secondLow)),
      i16x8.mul(c, thirdLow),
    );
    if (word === FieldsVariant.OfBytes)
      v128.store64_lane(target, i8x16.narrow_i16x8_u(low, low), 0);
    else if (word === FieldsVariant.OfWords) v128.store(target, low);
    else {
      const high = v128.or(
        v128.or(highHalves(a, firstAt, firstHigh), highHalves(b, secondAt, secondHigh)),
        highHalves(c, thirdAt, thirdHigh),
      );
      v128.store(target, v128.or(zipLowWords(low, high), spares));
      v128.store(target, v128.or(zipHighWords(low, high), spares), 16);
    }
  }
}

/** A byte of 0 or 1 for each bit, highest first, in blocks of 2 bytes. */
export function splitBits(target: usize, bytes: usize, source: usize, inverts: bool): void {
  const spread = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const places = i8x16(-128, 64, 32, 16, 8, 4, 2, 1, -128, 64, 32, 16, 8, 4, 2, 1);
  const flips = i8x16.splat(<i8>inverts);
  for (let at: usize = 0; at < bytes; at += 2) {
    const bits = v128.and(i8x16.swizzle(v128.load16_splat(source + at), spread), places);
    v128.store(target + 8 * at, v128.xor(i8x16.min_u(bits, i8x16.splat(1)), flips));
  }
}

/** A bit for each of `count` bytes of 0 or 1, highest first, in blocks of 16. The last byte is filled up with zeros. */
export function joinBits(target: usize, count: usize, source: usize, inverts: bool): void {
  const reversed = i8x16(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
  const set = i8x16.splat(inverts ? 0 : 1);
  for (let at: usize = 0; at < count; at += 16) {
    const bits = i8x16.eq(i8x16.swizzle(v128.load(source + at), reversed), set);
    store<u16>(target + (at >> 3), i8x16.bitmask(bits));
  }
  const last = target + ((count - 1) >> 3);
  store<u8>(last, <i32>load<u8>(last) & (0xff << (-(<i32>count) & 7)));
}

/** The palette's pixel of four bytes for each index, in blocks of 4. */
export function lookUpPixels(target: usize, count: usize, indexes: usize, palette: usize): void {
  for (const end = indexes + count; indexes < end; indexes += 4, target += 16) {
    store<u32>(target, load<u32>(palette + 4 * <usize>load<u8>(indexes)));
    store<u32>(target, load<u32>(palette + 4 * <usize>load<u8>(indexes, 1)), 4);
    store<u32>(target, load<u32>(palette + 4 * <usize>load<u8>(indexes, 2)), 8);
    store<u32>(target, load<u32>(palette + 4 * <usize>load<u8>(indexes, 3)), 12);
  }
}
