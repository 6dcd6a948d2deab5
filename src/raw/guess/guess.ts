// Works out the layout of a raw dump from its content.

import { grouped } from '../../checks.js';
import type { PixelFormat } from '../../format/formats.js';
import { type Candidate, candidatesFor } from './candidates.js';
import { storedWidth, visibleSize } from './padding.js';
import { roughness } from './roughness.js';
import { scattered } from './sampling.js';
import { Seams } from './seams.js';
import { likelyStrides } from './strides.js';

export interface Reading {
  format: PixelFormat;
  width: number;
  height: number;
  /** Bytes from row to row of the first plane. */
  stride: number;
  storedHeight: number;
  frames: number;
}

export interface RawFile {
  size: number;
  read(start: number, length: number): Promise<Uint8Array>;
}

export interface Guess {
  /** Best first. */
  readings: Reading[];
  /** Why there are none. */
  reason?: string;
}

/** Holds a whole frame of 8K I420. */
export const MOST_BYTES_READ = 64 * 2 ** 20;
const MOST_READINGS = 6;
const SEAM_WEIGHT = 0.06;
/** In bits a byte. A layout that is this much worse than the best isn't offered. */
const MARGIN = 0.25;
/** Every layout gets a glance, and the best of them a closer look. */
const ROUNDS = [
  { samples: 500, keep: 60 },
  { samples: 12_000, keep: MOST_READINGS },
];

function ranked(bytes: Uint8Array, size: number, strides: number[]): Candidate[] {
  let entries = strides.flatMap((stride) => {
    const seams = new Seams(bytes, stride);
    return candidatesFor(stride, size).map((candidate) => {
      const bias = (candidate.handicap ?? 0) - SEAM_WEIGHT * seams.evidenceFor(candidate);
      return { candidate, bias, cost: 0 };
    });
  });
  for (const { samples, keep } of ROUNDS) {
    const positions = scattered(samples, bytes.length - 1);
    for (const entry of entries) {
      entry.cost = entry.bias + roughness(bytes, positions, entry.candidate);
    }
    entries = entries.sort((a, b) => a.cost - b.cost).slice(0, keep);
  }
  return entries
    .filter(({ cost }) => cost < entries[0].cost + MARGIN)
    .map(({ candidate }) => candidate);
}

function readingsOf(bytes: Uint8Array, size: number, candidate: Candidate): Reading[] {
  const { format, twin, stride, storedHeight, frameBytes } = candidate;
  const { width, height } = visibleSize(bytes, candidate);
  const reading = { format, width, height, stride, storedHeight, frames: size / frameBytes };
  const readings = twin ? [reading, { ...reading, format: twin }] : [reading];
  // What looks like padding may be a black bar that belongs to the picture.
  const whole = { ...reading, width: storedWidth(candidate), height: storedHeight };
  return whole.width === width && whole.height === height ? readings : [...readings, whole];
}

export async function guessRaw(file: RawFile): Promise<Guess> {
  const { size } = file;
  if (size < 256) return { readings: [], reason: 'It is too short to show rows.' };
  const bytes = await file.read(0, Math.min(size, MOST_BYTES_READ));
  const strides = likelyStrides(bytes);
  if (strides.length === 0) {
    const reason = 'No rows show in it: it is noise, a flat picture or compressed data.';
    return { readings: [], reason };
  }
  const groups = ranked(bytes, size, strides).map((each) => readingsOf(bytes, size, each));
  if (groups.length === 0) {
    const reason = `Its rows seem to be ${grouped(strides[0])} bytes long, but make no whole number of frames. It may have a header, or be cut short.`;
    return { readings: [], reason };
  }
  return { readings: groups.flat().slice(0, MOST_READINGS) };
}
