// Bilinear chroma whose sums fit 16-bit lanes.

import type { Graph } from '../../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../../engine/pipeline/line.js';
import type { EnlargedVariant } from '../../../engine/wasm/kernels.js';
import { BLOCK } from '../../../engine/wasm/vectors.js';
import { hasUsualField, isolate } from '../../pack/repack.js';
import { type Resampling, scaleOf, VerticalTaps } from '../plan/resampling.js';
import { type ChannelJob, soleTerm } from '../stages/channels.js';
import { type Input, sumsOf } from '../stages/resample.js';

/** What the weights add up to, before the kernels round. */
const TOTALS = { ToBytes: 256, ToWords: 16 };

function onlyEnlarges(resampling: Resampling): boolean {
  const { across, vertical } = resampling;
  const onlyDoubles = [across, vertical].every(({ up, down }) => !down && (up?.shift ?? 1) === 1);
  return scaleOf(resampling) > 1 && onlyDoubles && !across.up?.lead;
}

/** The filter over a plane, or over Cb and Cr that lie in pairs. */
function enlargeLine(graph: Graph, input: Input, result: EnlargedVariant): Line {
  const { samples, resampling } = input;
  const { line, step, bytes, field } = samples;
  const { up } = resampling.across;
  const count = Math.max((input.count * step) / bytes, BLOCK);
  const resultBytes = result === 'ToBytes' ? 1 : 2;
  const total = result === 'ToSums' ? scaleOf(resampling) : TOTALS[result];
  const lift = total / scaleOf(resampling);
  // The filter across counts each blended sum four times, and so this too.
  const half = result === 'ToSums' ? 0 : total / (up ? 8 : 2);
  const maximum = field?.maximum ?? 0xffff;

  const taps = new VerticalTaps(resampling.vertical, graph.job);
  const { weights, rows } = taps;
  const kind = bytes === 1 ? 'Bytes' : field?.shift ? 'High' : 'Words';
  const blend = graph.kernels[`blend${kind}${up ? 'ToSums' : result}`];
  const blended = graph.stage(count * (up ? 2 : resultBytes), [{ line, rows }], (target, y) => {
    taps.seek(y);
    const top = line.row(taps.first);
    const bottom = weights[1] ? line.row(taps.first + 1) : top;
    blend(target, count, top, lift * weights[0], bottom, lift * weights[1], half, maximum);
  });
  if (!up) return blended;
  const enlarge = graph.kernels[`enlarge${step > bytes ? 'Pairs' : 'Plane'}${result}`];
  return graph.stage(2 * count * resultBytes, [blended], (target, y) =>
    enlarge(target, blended.row(y), input.count, up.site, 2 - up.site),
  );
}

/** The samples as they are if a row has at most `lanes` channels, or else alone. */
function inLanes(graph: Graph, { samples, count }: Input, lanes: number): Samples {
  const { offset, step, bytes } = samples;
  const fits = bytes <= 2 && offset < step && [bytes, lanes * bytes].includes(step);
  return fits && hasUsualField(samples)
    ? samples
    : isolate(graph, samples, Math.min(bytes, 2), count);
}

/** As `sumsOf`, in words. */
export function chromaSums(graph: Graph, input: Input): Line {
  if (!onlyEnlarges(input.resampling)) return sumsOf(graph, input, 2);
  return enlargeLine(graph, { ...input, samples: inLanes(graph, input, 1) }, 'ToSums');
}

/** The rounded result of the filter, at the source's depth of up to 12 bits. */
export function isEnlargement(job: ChannelJob): boolean {
  const [weight, constant, denominator, input] = soleTerm(job);
  if (!input || !onlyEnlarges(input.resampling)) return false;
  return (
    weight === 1 &&
    denominator === scaleOf(input.resampling) &&
    2 * constant === denominator &&
    job.rule.maxima[job.used[0]] === denominator * job.maximum &&
    job.maximum < 2 ** 12 &&
    denominator <= (job.maximum > 255 ? TOTALS.ToWords : TOTALS.ToBytes)
  );
}

export function enlargeStage(graph: Graph, { inputs, used, maximum }: ChannelJob): Samples {
  const input = inputs[used[0]];
  const samples = inLanes(graph, input, 2);
  const bytes = maximum > 255 ? 2 : 1;
  const line = graph.once(samples.line, 'enlarge', () =>
    enlargeLine(graph, { ...input, samples }, bytes === 1 ? 'ToBytes' : 'ToWords'),
  );
  const ratio = bytes / samples.bytes;
  return { line, offset: samples.offset * ratio, step: samples.step * ratio, bytes };
}
