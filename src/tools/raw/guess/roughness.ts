// How unlike a photograph a layout makes the bytes: about the bits a byte needed to code them.

import type { Channel, FormatInfo } from '../../../format/formats.js';
import type { Candidate } from './candidates.js';
import { bitsOf, tenBitsAt, wordAt } from './sampling.js';

/** For a value that the format can't hold. */
const IMPOSSIBLE = 8;
/** Chroma is expected within this of neutral, in 8-bit steps, and is charged by its distance. */
const USUAL_CHROMA = 36;
const CHROMA_WEIGHT = 0.12;
/** Varying alpha is rare, and an opaque byte in every four is a strong sign. */
const ALPHA_WEIGHT = 0.5;
/** For chroma that repeats the luma, as three grey frames read as 4:4:4 would. */
const ECHO_WEIGHT = 0.2;
/** For an RGB565 word whose top or bottom six bits are clear, as a 10-bit sample's are. */
const SPARE_BITS_WEIGHT = 0.4;
const NOISE_IN_5_BITS = 3;

type ChannelKind = 'level' | 'chroma' | 'alpha';

interface JudgedChannel extends Channel {
  role: ChannelKind;
}

const knownFields = new Map<FormatInfo, JudgedChannel[][][]>();

/** For each plane, and each byte of its element, the channels that lie there. */
function fieldsOf(info: FormatInfo): JudgedChannel[][][] {
  const { colors, alpha, sampleBytes, planes } = info.inner ?? info;
  const { isRgb } = info;
  const fields = colors.map(
    (channel, index): JudgedChannel => ({
      ...channel,
      role: isRgb || index === 0 ? 'level' : 'chroma',
    }),
  );
  if (alpha) fields.push({ ...alpha, role: 'alpha' });
  return planes.map(({ elementBytes }, plane) =>
    Array.from({ length: elementBytes }, (_, byte) =>
      fields.filter(
        (field) =>
          field.plane === plane && byte % field.step === field.offset + (byte % sampleBytes),
      ),
    ),
  );
}

/** For v210 and 10-bit RGB, whose 32-bit words hold three samples and two unused bits. */
function roughnessOfTens(
  bytes: Uint8Array,
  positions: number[],
  { stride, info }: Candidate,
): number {
  // The same channels come round again after a pixel, or after v210's six.
  const period = info.isRgb ? 4 : 16;
  let total = 0;
  for (const position of positions) {
    const at = position - (position % 4);
    const before = at < period ? at : at - period;
    const vertical = at + stride + 4 <= bytes.length ? at + stride : at - stride;
    const spare = bytes[at + 3] >> 6;
    if (info.isRgb ? spare % 3 > 0 || spare !== bytes[3] >> 6 : spare > 0) total += IMPOSSIBLE;
    for (let field = 0; field < 3; field++) {
      const value = tenBitsAt(bytes, at, field);
      const across = Math.abs(value - tenBitsAt(bytes, before, field));
      const down = Math.abs(value - tenBitsAt(bytes, vertical, field));
      total += (bitsOf(across) + bitsOf(down)) / 2 / 4;
    }
  }
  return total / positions.length;
}

/** Noise in a word's low bits must count for no more than it does when read as RGB565's fields. */
function bitsOf16(gap: number, word: number): number {
  const isWidenedByte = word % 257 === 0 && gap % 257 === 0;
  if (isWidenedByte) return bitsOf(gap >> 8);
  const mayBeShallower = word < 4096 || word % 16 === 0;
  if (mayBeShallower) return bitsOf(gap);
  const middle = Math.min(bitsOf(gap >> 5), NOISE_IN_5_BITS + 1);
  return bitsOf(gap >> 11) + middle + Math.min(bitsOf(gap), NOISE_IN_5_BITS);
}

export function roughness(bytes: Uint8Array, positions: number[], candidate: Candidate): number {
  const { planes, frameBytes, info, format } = candidate;
  const { sampleBytes } = info;
  if (info.inner && info.depth === 10) return roughnessOfTens(bytes, positions, candidate);
  const fields = knownFields.get(info) ?? fieldsOf(info);
  knownFields.set(info, fields);
  const sampleAt = (at: number): number => {
    if (sampleBytes === 1) return bytes[at];
    return format === 'RGB565BE' ? (bytes[at] << 8) | bytes[at + 1] : wordAt(bytes, at);
  };
  /** A grey pixel has one value to code, not three. */
  const isGreyAt = (at: number, column: number): boolean => {
    if (!info.isRgb || sampleBytes > 1) return false;
    const green = at - (column % info.colors[1].step) + info.colors[1].offset;
    return bytes[green - 1] === bytes[green] && bytes[green + 1] === bytes[green];
  };
  let total = 0;
  for (const position of positions) {
    const inFrame = position % frameBytes;
    let plane = planes.length - 1;
    while (planes[plane].offset > inFrame) plane--;
    const { offset, stride } = planes[plane];
    const column = (inFrame - offset) % stride;
    const at = position - (column % sampleBytes);
    const here = sampleAt(at);
    const vertical = sampleAt(
      at + stride + sampleBytes <= bytes.length ? at + stride : at - stride,
    );
    const hasSpareBits = here > 0 && (here < 1024 || here % 64 === 0);
    if (info.depth < 8 && hasSpareBits) total += SPARE_BITS_WEIGHT;
    for (const { step, bits, shift, role } of fields[plane][column % fields[plane].length]) {
      const mask = (1 << bits) - 1;
      const value = (here >> shift) & mask;
      const across = Math.abs(value - ((sampleAt(at < step ? at : at - step) >> shift) & mask));
      const down = Math.abs(value - ((vertical >> shift) & mask));
      const cost =
        bits === 16 ? bitsOf16(across, here) + bitsOf16(down, here) : bitsOf(across) + bitsOf(down);
      total += cost / 2 / (isGreyAt(at, column) ? 3 : sampleBytes);
      // Padding has no colour to judge: it is blank, or noise.
      if (across + down === 0 ? value === 0 || value === mask : down > mask / 8) {
        if (role === 'alpha' && value === mask) total -= ALPHA_WEIGHT;
        continue;
      }
      if (bits > 8 && value << shift !== here) total += IMPOSSIBLE;
      if (role === 'alpha') total += ALPHA_WEIGHT;
      if (role === 'chroma') {
        total += CHROMA_WEIGHT * (Math.abs((value >> (bits - 8)) - 128) / USUAL_CHROMA - 1);
        const isEcho = info.shiftX === 0 && Math.abs(here - sampleAt(at - offset)) < mask / 24;
        if (isEcho) total += ECHO_WEIGHT;
      }
    }
  }
  return total / positions.length;
}
