// Works out the layout of a raw dump from its content.

import { formatInfo, type PixelFormat } from '../../../format/formats.js';
import { tightRowBytes } from '../../../format/size.js';
import type { Padding } from '../layout.js';
import { type Candidate, candidatesFor } from './candidates.js';
import { drawnLayouts, hasUsualSize, isBelievable, isUsualSize, looksDrawn } from './drawn.js';
import { storedWidth, visibleSize } from './padding.js';
import { roughness } from './roughness.js';
import { scattered } from './sampling.js';
import { Seams } from './seams.js';
import { likelyStrides, type Stride } from './strides.js';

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
const THINNEST_PADDING = 3;
/** In bits a byte: the most that dithered RGB565 gains by being read two rows at a time. */
const DITHER_GAIN = 0.5;
const SEAM_WEIGHT = 0.06;
/** In bits a byte. A layout that is this much worse than the best isn't offered. */
const MARGIN = 0.25;
/** Every layout gets a glance, and the best of them a closer look. */
const ROUNDS = [
  { samples: 40, keep: 1000 },
  { samples: 250, keep: 30 },
  { samples: 6000, keep: MOST_READINGS },
];

function ranked(bytes: Uint8Array, size: number, strides: Stride[]): Candidate[] {
  let entries = strides.flatMap(({ bytes: stride, mayBeDouble }) => {
    const seams = new Seams(bytes, stride);
    return candidatesFor(stride, size).map((candidate) => {
      const dither = mayBeDouble && candidate.info.depth < 8 ? DITHER_GAIN : 0;
      const bias = (candidate.handicap ?? 0) + dither - SEAM_WEIGHT * seams.evidenceFor(candidate);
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

/** An odd size just short of the stored one is more often a border line than padding. */
function likelier(visible: number, stored: number): number {
  return visible % 2 === 1 && stored - visible <= THINNEST_PADDING ? stored : visible;
}

function readingsOf(bytes: Uint8Array, size: number, candidate: Candidate): Reading[] {
  const { format, twin, stride, storedHeight, frameBytes } = candidate;
  const visible = visibleSize(bytes, candidate);
  // What looks like padding may be a black bar that belongs to the picture.
  const whole = { width: storedWidth(candidate), height: storedHeight };
  // So may a test pattern's flat bars.
  const isWhole = isUsualSize(whole) && !isUsualSize(visible) && looksDrawn(bytes, stride);
  const width = isWhole ? whole.width : likelier(visible.width, whole.width);
  const height = isWhole ? whole.height : likelier(visible.height, whole.height);
  const best = { format, width, height, stride, storedHeight, frames: size / frameBytes };
  const others = [visible, whole].filter(
    (other) => other.width !== width || other.height !== height,
  );
  return [
    best,
    ...(twin ? [{ ...best, format: twin }] : []),
    ...others.map((other) => ({ ...best, ...other })),
  ];
}

/** What a reading has to state beyond its format and size. */
export function paddingOf({ format, width, height, stride, storedHeight }: Reading): Padding {
  const isTight = stride === tightRowBytes(formatInfo(format).planes[0], width);
  return { ...(!isTight && { stride }), ...(storedHeight > height && { storedHeight }) };
}

function wholeReadings(size: number, candidate: Candidate): Reading[] {
  const { format, twin, stride, storedHeight, frameBytes } = candidate;
  const [width, height, frames] = [storedWidth(candidate), storedHeight, size / frameBytes];
  const reading = { format, width, height, stride, storedHeight, frames };
  return twin ? [reading, { ...reading, format: twin }] : [reading];
}

/** Undefined if no usual size fits, and `smoothest`, the answer for a photograph, is believable. */
function guessDrawn(bytes: Uint8Array, size: number, smoothest?: Candidate): Guess | undefined {
  const layouts = drawnLayouts(bytes, size);
  const usual = layouts.filter(hasUsualSize);
  if (usual.length === 1) return { readings: wholeReadings(size, usual[0]) };
  if (usual.length === 0 && smoothest && isBelievable(bytes, smoothest, layouts)) return undefined;
  const names = (usual.length > 0 ? usual : layouts)
    .slice(0, MOST_READINGS)
    .map((each) => `${each.format} ${storedWidth(each)}x${each.storedHeight}`);
  const hint = names.length > 0 ? ` Try ${names.join(', or ')}.` : '';
  const reason = `It is mostly flat, like a test pattern or a screen, and fits no one usual size.${hint}`;
  return { readings: [], reason };
}

export async function guessRaw(file: RawFile): Promise<Guess> {
  const { size } = file;
  if (size < 256) return { readings: [], reason: 'It is too short to show rows.' };
  const bytes = await file.read(0, Math.min(size, MOST_BYTES_READ));
  const strides = likelyStrides(bytes);
  const smoothest = ranked(bytes, size, strides);
  const drawn = looksDrawn(bytes, smoothest[0]?.stride) && guessDrawn(bytes, size, smoothest[0]);
  if (drawn) return drawn;
  if (strides.length === 0) {
    const reason = 'No rows show in it: it is noise, a flat picture or compressed data.';
    return { readings: [], reason };
  }
  const groups = smoothest.map((each) => readingsOf(bytes, size, each));
  if (groups.length === 0) {
    const reason = `Its rows seem to lie ${strides[0].bytes} bytes apart, but make no whole number of frames. It is cut short, or has a header whose length must be given as the offset.`;
    return { readings: [], reason };
  }
  return { readings: groups.flat().slice(0, MOST_READINGS) };
}
