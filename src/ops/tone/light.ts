// `linearLight`: the scaler filters light, and the result goes back through the same curve.

import { TRANSFERS, type TransferName } from '../../color/transfers.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import { type Samples, tightSamples } from '../../engine/pipeline/line.js';
import type { Job } from '../../engine/plan/job.js';
import { ALPHA, asRgb, isRgb8 } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import { LIGHT_OCTAVES_ABOVE, type RealVariant } from '../../engine/wasm/kernels.js';
import { greatestCode, roundUp } from '../../format/size.js';
import { interleave } from '../pack/repack.js';
import { mixReals, type Reals, samplesOf, sourceReals, sumReals } from '../reals/reals.js';
import { curveOf, encodeUnbounded, extendsPastOne, lightOf, readingOf } from './curves.js';
import { encodingTable } from './tables.js';

/** The light of 8-bit RGB, a look-up for each byte. */
function lightOfBytes(graph: Graph, transfer: TransferName, colors: Samples[]): Samples[] {
  const { width } = graph;
  const [toLight] = TRANSFERS[transfer];
  const table = Float32Array.from({ length: 256 }, (_, code) => toLight(code / 255));
  const tables = graph.workspace.store(table, table, table);
  const isWhole = colors[0].step === 4 && colors[0].line === colors[1].line;
  const pixels = isWhole ? colors[0].line : interleave(graph, [...colors, undefined], 1, width);
  const offsets = colors.map(({ offset }, index) => (isWhole ? offset : index));
  const start = Math.min(...offsets);
  const { toValues } = graph.kernels;
  const output = { rowBytes: 4 * roundUp(width, 8), shift: 0 };
  const lines = graph.jointStage([output, output, output], [pixels], (y) =>
    toValues(
      tables,
      width,
      pixels.row(y) + start,
      4,
      lines[0].claim(y),
      lines[1].claim(y),
      lines[2].claim(y),
      4,
      4,
    ),
  );
  return offsets.map((offset) => tightSamples(lines[offset - start], 4));
}

/** From channels that lie on the pixels to light, which is 1 at white. Alpha stays if the job's target has it. */
export function toLightStep(job: Job, transfer: TransferName, reals: RealVariant): Step {
  const { source, target } = job;
  const colorsOf = (graph: Graph, channels: Samples[]): Samples[] => {
    if (isRgb8(source) && reals === 'Floats')
      return lightOfBytes(graph, transfer, channels.slice(0, 3));
    return lightOf(graph, reals, channels, transfer).map(samplesOf);
  };
  return {
    name: `decode ${transfer} to light`,
    job: { ...job, target: { ...asRgb(source, 16, target.alphaBits && source.alphaBits), reals } },
    stage: (graph, channels) => [...colorsOf(graph, channels), ...channels.slice(ALPHA)],
  };
}

/** From light to codes that are not yet rounded. */
export function fromLightStep(job: Job, transfer: TransferName): Step {
  const { source } = job;
  const [reals, white] = [source.reals as RealVariant, greatestCode(source.depth)];
  return {
    name: `encode light as ${transfer}`,
    job: { ...job, target: source },
    stage(graph, channels) {
      const channelOf = sourceReals(graph, reals, channels);
      if (source.isUnbounded && extendsPastOne(transfer)) {
        const codes = encodeUnbounded(graph, [0, 1, 2].map(channelOf), transfer).map((signal) =>
          sumReals(graph, [white], () => signal),
        );
        return [...codes.map(samplesOf), ...channels.slice(ALPHA)];
      }
      const table = encodingTable(readingOf(reals), { to: { transfer }, peak: undefined });
      const encode = curveOf(graph, table, 1);
      const times = (factor: number, values: Reals, most: number): Reals =>
        mixReals(graph, [factor], () => values, 0, most);
      const colors = [0, 1, 2].map((index) =>
        times(white, encode(times(1, channelOf(index), 2 ** LIGHT_OCTAVES_ABOVE)), white),
      );
      return [...colors.map(samplesOf), ...channels.slice(ALPHA)];
    },
  };
}
