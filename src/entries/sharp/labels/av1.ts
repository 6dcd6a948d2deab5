// The colour codes in an AV1 sequence header. Comments name fields as the AV1 specification does.

import { BitReader } from './bit-reader.js';
import type { Cicp } from './cicp.js';

const OBU_SEQUENCE_HEADER = 1;

/** A number in groups of seven bits, the lowest first. */
function readLeb128(bits: BitReader): number {
  let value = 0;
  for (let weight = 1, hasMore = true; hasMore; weight *= 128) {
    hasMore = bits.flag();
    value += weight * bits.read(7);
  }
  return value;
}

/** A number that has as many bits as there are zeros before its first 1. */
function skipUvlc(bits: BitReader): void {
  let zeros = 0;
  while (!bits.isAtEnd && !bits.flag()) zeros++;
  if (zeros < 32) bits.skip(zeros);
}

/** Moves to the payload of the first sequence header. False if there is none. */
function findSequenceHeader(bits: BitReader): boolean {
  while (!bits.isAtEnd) {
    const [, type, hasExtension, hasSize] = [1, 4, 1, 1, 1].map((size) => bits.read(size));
    if (hasExtension) bits.skip(8);
    const size = hasSize ? readLeb128(bits) : Infinity;
    if (type === OBU_SEQUENCE_HEADER) return true;
    bits.skip(8 * size);
  }
  return false;
}

/** Returns the bits of each buffer delay, or 0 where there is no decoder model. */
function skipTiming(bits: BitReader): number {
  if (!bits.flag()) return 0; // timing_info_present_flag
  bits.skip(64); // num_units_in_display_tick, time_scale
  if (bits.flag()) skipUvlc(bits); // num_ticks_per_picture_minus_1
  if (!bits.flag()) return 0; // decoder_model_info_present_flag
  const delayBits = bits.read(5) + 1;
  bits.skip(42); // the rest of decoder_model_info
  return delayBits;
}

function skipOperatingPoints(bits: BitReader): void {
  const delayBits = skipTiming(bits);
  const hasDisplayDelay = bits.flag();
  for (let left = bits.read(5) + 1; left > 0; left--) {
    bits.skip(12); // operating_point_idc
    if (bits.read(5) > 7) bits.skip(1); // seq_level_idx, seq_tier
    if (delayBits > 0 && bits.flag()) bits.skip(2 * delayBits + 1); // operating_parameters_info
    if (hasDisplayDelay && bits.flag()) bits.skip(4); // initial_display_delay_minus_1
  }
}

function skipInterTools(bits: BitReader): void {
  bits.skip(4); // enable_interintra_compound to enable_dual_filter
  const hasOrderHint = bits.flag();
  if (hasOrderHint) bits.skip(2); // enable_jnt_comp, enable_ref_frame_mvs
  const mayHaveScreenTools = bits.flag() || bits.flag();
  if (mayHaveScreenTools && !bits.flag()) bits.skip(1); // seq_force_integer_mv
  if (hasOrderHint) bits.skip(3); // order_hint_bits_minus_1
}

/** Undefined where the data has no sequence header, or that has no colour description. */
export function cicpOfAv1(data: Uint8Array): Cicp | undefined {
  const bits = new BitReader(data);
  if (!findSequenceHeader(bits)) return undefined;
  const profile = bits.read(3);
  bits.skip(1); // still_picture
  const isReduced = bits.flag();
  if (isReduced) bits.skip(5); // seq_level_idx
  if (!isReduced) skipOperatingPoints(bits);
  bits.skip(bits.read(4) + bits.read(4) + 2); // the largest width and height
  if (!isReduced && bits.flag()) bits.skip(7); // the lengths of frame IDs
  bits.skip(3); // use_128x128_superblock to enable_intra_edge_filter
  if (!isReduced) skipInterTools(bits);
  bits.skip(3); // enable_superres to enable_restoration
  if (bits.flag() && profile === 2) bits.skip(1); // high_bitdepth, twelve_bit
  if (profile !== 1) bits.skip(1); // mono_chrome
  return bits.flag() ? { primaries: bits.read(8), transfer: bits.read(8) } : undefined;
}
