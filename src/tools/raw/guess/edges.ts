// A test pattern or a screen is flat, so smooth under any layout. Its edges tell instead: they recur
// a row further on, and under the right layout those of all channels fall together.

import type { Channel } from '../../../format/formats.js';
import { type Candidate, FEWEST_ROWS } from './candidates.js';
import { storedWidth } from './padding.js';
import { mean, scattered, wordAt } from './sampling.js';
import { LONGEST, PERIOD, SHORTEST } from './strides.js';

const EDGE_SAMPLES = 600;
const ROW_SAMPLES = 160;
/** The pixels within which the edges of two channels count as one. */
const BLOCK = 8;
/** In bytes: saying where an edge is, and a sample that is out of range or half transparent. */
const [PLACE_COST, UNLIKELY_COST] = [2, 4];

function repeats(bytes: Uint8Array, at: number, lag: number, length: number): boolean {
  for (let end = at + length; at < end; at++) if (bytes[at] !== bytes[at + lag]) return false;
  return true;
}

/** The share of the bytes that lie in runs which come again exactly, `lag` bytes on. */
export function repeatedShare(bytes: Uint8Array, lag: number): number {
  const positions = scattered(2000, bytes.length - lag - 2 * PERIOD);
  return mean(positions.map((at) => Number(repeats(bytes, at, lag, 2 * PERIOD))));
}

/** The distance at which most edges recur, if many do. */
export function strideOfEdges(bytes: Uint8Array): number | undefined {
  const lags = Math.min(LONGEST, Math.floor(bytes.length / FEWEST_ROWS));
  const counts = new Uint16Array(lags);
  let edges = 0;
  for (let at of scattered(EDGE_SAMPLES, bytes.length - 2 * lags - PERIOD)) {
    const end = at + lags;
    while (at < end && bytes[at] === bytes[at + PERIOD]) at++;
    if (at === end) continue;
    edges++;
    const [before, after] = [bytes[at], bytes[at + PERIOD]];
    for (let lag = SHORTEST; lag < lags; lag++) {
      const recurs = bytes[at + lag] === before && bytes[at + lag + PERIOD] === after;
      if (recurs && bytes[at + lag - 1] === bytes[at - 1]) counts[lag]++;
    }
  }
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return most > edges / 4 ? counts.indexOf(most) : undefined;
}

/** About the bytes needed to code a byte, as the places of edges and the samples that change there. */
export function edgeCost(bytes: Uint8Array, candidate: Candidate): number {
  const { info, planes, storedHeight, frameBytes } = candidate;
  const width = storedWidth(candidate);
  const hasEdge = new Uint8Array(Math.ceil(width / BLOCK));
  const costOfRow = (channel: Channel, start: number, y: number, shiftX: number): number => {
    const { plane, step, shift, bits } = channel;
    const { shiftY } = info.planes[plane];
    const sampleCost = info.depth < 8 ? 1 : info.sampleBytes;
    let at = start + planes[plane].offset + (y >> shiftY) * planes[plane].stride + channel.offset;
    let [cost, before] = [0, -1];
    for (let x = 0; x < width; x += 1 << shiftX, at += step) {
      const value = info.sampleBytes === 1 ? bytes[at] : wordAt(bytes, at);
      const isUnlikely =
        channel === info.alpha ? value % 255 !== 0 : bits > 8 && value >> (bits + shift) > 0;
      if (isUnlikely) cost += UNLIKELY_COST;
      if (x > 0 && value !== before) {
        cost += sampleCost;
        hasEdge[Math.floor(x / BLOCK)] = 1;
      }
      before = value;
    }
    return cost / (1 << shiftY);
  };
  const rows = Math.floor(bytes.length / frameBytes) * storedHeight;
  const costs = scattered(ROW_SAMPLES, rows).map((row) => {
    const [start, y] = [Math.floor(row / storedHeight) * frameBytes, row % storedHeight];
    hasEdge.fill(0);
    let cost = info.alpha ? costOfRow(info.alpha, start, y, 0) : 0;
    for (const [index, channel] of info.colors.entries()) {
      cost += costOfRow(channel, start, y, index > 0 ? info.shiftX : 0);
    }
    return hasEdge.reduce((sum, edge) => sum + edge * PLACE_COST, cost);
  });
  return (mean(costs) * storedHeight) / frameBytes;
}

/** Whether the layout starts a plane of chroma on a row that repeats the one before it. */
export function splitsAPlane(bytes: Uint8Array, { info, planes, frameBytes }: Candidate): boolean {
  const { sampleBytes, colors } = info;
  const sampleAt = (at: number): number => (sampleBytes === 1 ? bytes[at] : wordAt(bytes, at));
  const neutral = 1 << (colors[0].bits + colors[0].shift - 1);
  const starts = [0, frameBytes].filter((start) => start + frameBytes <= bytes.length);
  return planes.slice(1).some(({ offset, stride }) =>
    starts.some((start) => {
      const columns = scattered(ROW_SAMPLES, stride / sampleBytes);
      const isRepeated = columns.map((column) => {
        const at = start + offset + column * sampleBytes;
        const value = sampleAt(at);
        return Number(value !== neutral && value !== 0 && value === sampleAt(at - stride));
      });
      return mean(isRepeated) > 0.5;
    }),
  );
}
