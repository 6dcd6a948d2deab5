// Samples into and out of the wrappings of formats: swapped bytes, bit fields, bitmaps and palettes.

import { byteIndexes, zipHighHalves, zipHighWords, zipLowHalves, zipLowWords } from '../simd/lanes';
import { inOrder } from './byte-order';

function swapVector(target: usize, at: usize, source: usize, order: v128): void {
  v128.store(target + at, i8x16.swizzle(v128.load(source + at), order));
}

function swapRow(target: usize, bytes: usize, source: usize, order: v128): void {
  let at: usize = 0;
  for (; at + 64 <= bytes; at += 64) {
    swapVector(target, at, source, order);
    swapVector(target, at + 16, source, order);
    swapVector(target, at + 32, source, order);
    swapVector(target, at + 48, source, order);
  }
  for (; at < bytes; at += 16) swapVector(target, min(at, bytes - 16), source, order);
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

/** The swizzle that reverses the bytes of each word, or that moves nothing. */
function orderOf(word: FieldsVariant, swaps: bool): v128 {
  return v128.xor(byteIndexes(), i8x16.splat(<i8>(swaps ? word - 1 : 0)));
}

/** Picks the two bytes that hold a field from each of four longs: one field's, and then another's. */
function fieldPicks(firstAt: i32, secondAt: i32, swaps: bool): v128 {
  const starts = zipLowHalves(i8x16.splat(<i8>(firstAt >> 3)), i8x16.splat(<i8>(secondAt >> 3)));
  const picks = i8x16.add(i8x16(0, 1, 4, 5, 8, 9, 12, 13, 0, 1, 4, 5, 8, 9, 12, 13), starts);
  return v128.xor(picks, i8x16.splat(swaps ? 3 : 0));
}

/** The factor that moves a field to the top of the 16 bits that hold it. */
function raising(word: FieldsVariant, at: i32, bits: i32): v128 {
  return lowFactor(16 - bits - (word === FieldsVariant.OfLongs ? at & 7 : at));
}

function fieldOf(word: FieldsVariant, words: v128, factor: v128, bits: i32): v128 {
  return i16x8.shr_u(i16x8.mul(words, factor), word === FieldsVariant.OfLongs ? 6 : 16 - bits);
}

/**
 * A row of words for each of three fields, in blocks of 8. Each has its lowest bit and its number of
 * bits. Those of longs have 10 bits and start at an even one, so each lies within two bytes.
 */
export function splitFields(
  word: FieldsVariant,
  count: usize,
  source: usize,
  swaps: bool,
  first: usize,
  firstAt: i32,
  firstBits: i32,
  second: usize,
  secondAt: i32,
  secondBits: i32,
  third: usize,
  thirdAt: i32,
  thirdBits: i32,
): void {
  const firstFactor = raising(word, firstAt, firstBits);
  const secondFactor = raising(word, secondAt, secondBits);
  const thirdFactor = raising(word, thirdAt, thirdBits);
  const order = orderOf(word, swaps);
  const picks = fieldPicks(firstAt, secondAt, swaps);
  const thirdPicks = fieldPicks(thirdAt, thirdAt, swaps);
  for (let at: usize = 0; at < 2 * count; at += 16, source += 8 * word) {
    let a = word === FieldsVariant.OfBytes ? v128.load8x8_u(source) : v128.load(source);
    if (word === FieldsVariant.OfWords) a = inOrder(a, order);
    let b = a;
    let c = a;
    if (word === FieldsVariant.OfLongs) {
      const rest = v128.load(source, 16);
      const left = inOrder(a, picks);
      const right = inOrder(rest, picks);
      c = zipLowHalves(inOrder(a, thirdPicks), inOrder(rest, thirdPicks));
      a = zipLowHalves(left, right);
      b = zipHighHalves(left, right);
    }
    v128.store(first + at, fieldOf(word, a, firstFactor, firstBits));
    v128.store(second + at, fieldOf(word, b, secondFactor, secondBits));
    v128.store(third + at, fieldOf(word, c, thirdFactor, thirdBits));
  }
}

/** The part of 2^`shift` that lies in a word's low half. */
function lowFactor(shift: i32): v128 {
  const factor: i32 = 1 << shift;
  return i16x8.splat(<i16>factor);
}

/**
 * Three rows of words as the fields of one, in blocks of 8, from the lowest field to the highest. The
 * `spare` bits are set. In longs, only the second field has bits in both halves.
 */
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
  swaps: bool,
): void {
  const firstFactor = lowFactor(firstAt);
  const secondFactor = lowFactor(secondAt);
  const thirdFactor = lowFactor(thirdAt & 15);
  const lowSpares = i16x8.splat(<i16>spare);
  const highSpares = i16x8.splat(<i16>(spare >> 16));
  const order = orderOf(word, swaps);
  for (let at: usize = 0; at < 2 * count; at += 16, target += 8 * word) {
    const middle = v128.load(second + at);
    const low = v128.or(
      i16x8.mul(v128.load(first + at), firstFactor),
      i16x8.mul(middle, secondFactor),
    );
    const high = i16x8.mul(v128.load(third + at), thirdFactor);
    if (word === FieldsVariant.OfLongs) {
      const bottom = v128.or(low, lowSpares);
      const top = v128.or(v128.or(high, highSpares), i16x8.shr_u(middle, 16 - secondAt));
      const left = zipLowWords(bottom, top);
      const right = zipHighWords(bottom, top);
      v128.store(target, swaps ? inOrder(left, order) : left);
      v128.store(target, swaps ? inOrder(right, order) : right, 16);
    } else {
      const words = v128.or(low, high);
      if (word === FieldsVariant.OfWords) v128.store(target, inOrder(words, order));
      else v128.store64_lane(target, i8x16.narrow_i16x8_u(words, words), 0);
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
