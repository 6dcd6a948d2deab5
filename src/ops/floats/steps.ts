// The float formats: a source is read into reals, and a target is written from them.

import { toNumber } from '../../color/formula.js';
import { quantization, RGB8, realFormulas } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import type { Job } from '../../engine/plan/job.js';
import { ALPHA, changed } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { greatestCode, roundUp } from '../../format/size.js';
import { packChannels } from '../pack/pack.js';
import { isLaidOut, isolate } from '../pack/repack.js';
import { type Reals, realStage, samplesOf, sourceReals, sumReals } from '../reals/reals.js';

/**
 * What an infinity is read as, as a true one would turn sums into NaN. Each is far past the samples
 * that are written from such reals, so it is written as an infinity again.
 */
const GREATEST: Record<RealVariant, number> = { Floats: 2 ** 48, Doubles: 2 ** 200 };

/** The bits of 1, by the bytes of a sample. */
const ONE: Record<number, number> = { 2: 0x3c00, 4: 0x3f80_0000 };

export interface FloatReading {
  reals: RealVariant;
  /** The value that is read as 1. */
  white: number;
  /** Whether colours, and whether alpha, may pass 0 and 1. Otherwise they are clipped. */
  keepsColors: boolean;
  keepsAlpha: boolean;
}

/** A factor for the samples, and what they are then clipped to. */
type Terms = [factor: number, least: number, most: number];

function termsOf(type: RealVariant, factor: number, keepsAll: boolean): Terms {
  return keepsAll ? [factor, -GREATEST[type], GREATEST[type]] : [factor, 0, 1];
}

function readChannel(graph: Graph, samples: Samples, type: RealVariant, terms: Terms): Samples {
  const count = graph.job.source.width;
  const { line } = isolate(graph, samples, samples.bytes, count);
  const read = graph.kernels[`read${samples.bytes === 2 ? 'Halves' : 'Singles'}As${type}`];
  const [factor, least, most] = terms;
  return samplesOf(
    realStage(graph, { type, count }, [line], (target, y) =>
      read(target, count, line.row(y), factor, least, most),
    ),
  );
}

/** The colours of RGBAF16, as floats. */
function readHalfPixels(graph: Graph, pixels: Line, [factor, least, most]: Terms): Samples[] {
  const count = graph.job.source.width;
  const { readHalfPixels: read } = graph.kernels;
  const outputs = Array(3).fill({ rowBytes: 4 * roundUp(count, 8), shift: 0 });
  const [reds, greens, blues] = graph.jointStage(outputs, [pixels], (y) =>
    read(reds.claim(y), greens.claim(y), blues.claim(y), count, pixels.row(y), factor, least, most),
  );
  return [reds, greens, blues].map((line) => tightSamples(line, 4));
}

function readColors(graph: Graph, channels: Samples[], type: RealVariant, terms: Terms): Samples[] {
  const { isRgb, alphaBits } = graph.job.source;
  if (!isRgb) return Array(alphaBits ? 3 : 1).fill(readChannel(graph, channels[0], type, terms));
  if (type === 'Floats' && alphaBits && isLaidOut(channels, 2))
    return readHalfPixels(graph, channels[0].line, terms);
  return channels.slice(0, ALPHA).map((samples) => readChannel(graph, samples, type, terms));
}

/** Grey with alpha is handed on as RGB, since a picture with alpha has three colours. */
export function readFloatsStep(job: Job, reading: FloatReading): Step {
  const { reals, white, keepsColors, keepsAlpha } = reading;
  const { source } = job;
  const isSpread = !source.isRgb && source.alphaBits > 0;
  const model = isSpread && { isRgb: true, colorSpace: RGB8.colorSpace };
  return {
    name: `read floats${white === 1 ? '' : `, over ${white}`}`,
    job: { ...job, target: changed(source, { ...model, reals, isUnbounded: keepsColors }) },
    stage(graph, channels) {
      const colors = readColors(graph, channels, reals, termsOf(reals, 1 / white, keepsColors));
      if (!source.alphaBits) return colors;
      return [...colors, readChannel(graph, channels[ALPHA], reals, termsOf(reals, 1, keepsAlpha))];
    },
  };
}

function writeFloats(graph: Graph, { line, type, count }: Reals): Samples {
  const bytes = graph.layout.sampleBytes;
  const write = graph.kernels[bytes === 2 ? (`writeHalvesFrom${type}` as const) : 'writeSingles'];
  const written = graph.stage(bytes * roundUp(count, 8), [line], (target, y) =>
    write(target, count, line.row(y)),
  );
  return tightSamples(written, bytes);
}

/** From channels that lie on the pixels, whether codes or reals, to the target's floats. Nothing is clipped. */
export function writeFloatsStep(job: Job, reals: RealVariant): Step {
  const { source, target } = job;
  return {
    name: 'change colour and write floats',
    job,
    stage(graph, channels) {
      const channelOf = sourceReals(graph, reals, channels);
      // Taking each channel's zero away first leaves black exactly 0, and greys exactly neutral.
      const centred = (from: number): Reals =>
        graph.once(channels[from], `centred ${from}`, () =>
          sumReals(graph, [1], () => channelOf(from), -quantization(source, from)[1]),
        );
      const formulas = realFormulas(source, target).slice(0, graph.layout.colors.length);
      const colors = formulas.map(({ weights, denominator }) => {
        const gains = weights.map((weight) => toNumber(weight, denominator));
        return writeFloats(graph, sumReals(graph, gains, centred));
      });
      const { sampleBytes } = graph.layout;
      const opaque = greatestCode(source.alphaBits);
      const alpha =
        opaque && target.alphaBits
          ? writeFloats(
              graph,
              sumReals(graph, [1 / opaque], () => channelOf(ALPHA)),
            )
          : graph.constant(ONE[sampleBytes], sampleBytes);
      return packChannels(graph, colors, alpha);
    },
  };
}
