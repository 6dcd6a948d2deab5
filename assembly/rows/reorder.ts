// The commonest changes to the order of a pixel's channels. Their masks are constants, which V8
// swizzles by in a third of the instructions.

import { firstHop } from '../simd/lanes';

/** The digits count the source's channels and the target's, and then say which each of the target's takes. */
export enum OrderVariant {
  AbcToCba = 0x33_2100,
  AbcToAbcd = 0x34_0123,
  AbcToCbad = 0x34_2103,
  AbcdToAbc = 0x43_0120,
  AbcdToCba = 0x43_2100,
  AbcdToAbcd = 0x44_0123,
  AbcdToCbad = 0x44_2103,
  AbcdToDcba = 0x44_3210,
  AbcdToDabc = 0x44_3012,
  AbcdToBcda = 0x44_1230,
}

/** The bytes of a channel. */
export enum ChannelVariant {
  Bytes = 1,
  Words = 2,
}

function sourceChannels(order: OrderVariant): i32 {
  return order >> 20;
}

function targetChannels(order: OrderVariant): i32 {
  return (order >> 16) & 15;
}

/** The source's byte for byte `at` of a vector of the target. */
function pick(order: OrderVariant, bytes: ChannelVariant, at: i32): i32 {
  const pixel = at / bytes / targetChannels(order);
  const channel = (order >> (12 - 4 * ((at / bytes) % targetChannels(order)))) & 15;
  return ((pixel * sourceChannels(order) + channel) * bytes + (at % bytes)) & 15;
}

function fourPicks(order: OrderVariant, bytes: ChannelVariant, at: i32): i32 {
  const low = pick(order, bytes, at) | (pick(order, bytes, at + 1) << 8);
  return low | (pick(order, bytes, at + 2) << 16) | (pick(order, bytes, at + 3) << 24);
}

function maskOf(order: OrderVariant, bytes: ChannelVariant): v128 {
  return i32x4(
    fourPicks(order, bytes, 0),
    fourPicks(order, bytes, 4),
    fourPicks(order, bytes, 8),
    fourPicks(order, bytes, 12),
  );
}

function picked(source: usize, mask: v128, ones: v128, channels: usize): v128 {
  const pixels = i8x16.swizzle(v128.load(source), mask);
  // Only a fourth channel can be absent from the source.
  return channels === 4 ? v128.or(pixels, ones) : pixels;
}

/** Takes 16 pixels or more. `fill` is the address of a vector of bits that are simply set. */
export function reorder(
  order: OrderVariant,
  bytes: ChannelVariant,
  target: usize,
  count: usize,
  source: usize,
  fill: usize,
): void {
  const mask = maskOf(order, bytes);
  const ones = v128.load(fill);
  // A vector has four pixels of bytes, or two of words.
  const from: usize = sourceChannels(order);
  const to: usize = targetChannels(order);
  const last = count * bytes - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const read = source + x * from;
    const written = target + x * to;
    v128.store(written, picked(read, mask, ones, to));
    v128.store(written + to * 4, picked(read + from * 4, mask, ones, to));
    v128.store(written + to * 8, picked(read + from * 8, mask, ones, to));
    const rest = picked(read + from * 12, mask, ones, to);
    if (to === 4) {
      v128.store(written, rest, 48);
    } else {
      v128.store64_lane(written + 36, rest, 0);
      v128.store32_lane(written + 44, rest, 2);
    }
    if (x === last) break;
  }
}
