// How unlike a photograph a layout makes the bytes: about the bits a byte needed to code them.

import type { Channel } from '../../format/formats.js';
import type { Candidate } from './candidates.js';
import { BITS, wordAt } from './sampling.js';

/** For a value that the format can't hold. */
const IMPOSSIBLE = 8;
/** Chroma is expected within this of neutral, in 8-bit steps, and is charged by its distance. */
const USUAL_CHROMA = 36;
const CHROMA_WEIGHT = 0.12;
/** Varying alpha is rare, and an opaque byte in every four is a strong sign. */
const ALPHA_WEIGHT = 0.5;

type Role = 'level' | 'chroma' | 'alpha';

interface Field extends Channel {
  role: Role;
}

/** For each plane, and each byte of its element, the channels that lie there. */
function fieldsOf({ info }: Candidate): Field[][][] {
  const { colors, alpha, isRgb, sampleBytes, planes } = info.inner ?? info;
  const fields = colors.map(
    (channel, index): Field => ({ ...channel, role: isRgb || index === 0 ? 'level' : 'chroma' }),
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

export function roughness(bytes: Uint8Array, positions: number[], candidate: Candidate): number {
  const { planes, frameBytes, info, format } = candidate;
  const { sampleBytes } = info;
  const fields = fieldsOf(candidate);
  const sampleAt = (at: number): number => {
    if (sampleBytes === 1) return bytes[at];
    return format === 'RGB565BE' ? (bytes[at] << 8) | bytes[at + 1] : wordAt(bytes, at);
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
    for (const { step, bits, shift, role } of fields[plane][column % fields[plane].length]) {
      const mask = (1 << bits) - 1;
      const value = (here >> shift) & mask;
      const across = Math.abs(value - ((sampleAt(at < step ? at : at - step) >> shift) & mask));
      const down = Math.abs(value - ((vertical >> shift) & mask));
      total += (BITS[across] + BITS[down]) / 2 / sampleBytes;
      // Padding has no colour to judge: it is blank, or noise.
      if (across + down === 0 ? value === 0 || value === mask : down > mask / 8) {
        if (role === 'alpha' && value === mask) total -= ALPHA_WEIGHT;
        continue;
      }
      if (bits === 10 && value << shift !== here) total += IMPOSSIBLE;
      if (role === 'alpha') total += ALPHA_WEIGHT;
      if (role === 'chroma') {
        total += CHROMA_WEIGHT * (Math.abs((value >> (bits - 8)) - 128) / USUAL_CHROMA - 1);
      }
    }
  }
  return total / positions.length;
}
