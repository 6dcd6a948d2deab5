// Changes of primaries and transfer, by table. The SIMD and the LUT paths share them.

import { realFormulas } from '../../color/matrix.js';
import { luminanceOf, primariesMatrix } from '../../color/primaries.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { packPlanes } from '../pack/pack.js';
import { LIGHT_OCTAVES_ABOVE, MappingParams, RUN_BYTES } from '../../engine/wasm/kernels.js';
import { greatestCode, roundUp } from '../../format/size.js';
import { scaledAlpha, scaledReals, straightAlpha } from '../scale/in-reals.js';
import { codesFromPixels } from '../reals/codes.js';
import { mixReals, type Reals, weigh } from '../reals/reals.js';
import type { Scaling } from '../scale/scaling.js';
import { curveOf, readingOf, signalsOf } from './curves.js';
import type { ColorMapping } from '../../engine/request/mapping.js';
import { codeTable, decodingTable, encodingTable, gainTable, type Reading } from './tables.js';

const NEAREST_FLOAT: Reading = { Entries: Float32Array, interpolates: false };

/** By nearest entries, from 14-bit R′G′B′ to that of `graph`'s source. A fourth channel is opaque, if they are bytes. */
export function mapSignals(graph: Graph, mapping: ColorMapping, lines: Line[]): Samples[] {
  const { workspace, width } = graph;
  const { from, to } = mapping;
  const floats = (weight: number): Float32Array => new Float32Array(4).fill(weight);
  const [sourceGains, targetGains] = [from, to].map(({ transfer }, side) =>
    transfer === 'hlg' ? workspace.store(gainTable(NEAREST_FLOAT, side)) : 0,
  );
  const [redShare, greenShare, blueShare] = luminanceOf(to.primaries).map(floats);
  const [[, redByGreen, redByBlue], [greenByRed, , greenByBlue], [blueByRed, blueByGreen]] =
    primariesMatrix(from.primaries, to.primaries).map((row) => row.map(floats));
  const { depth } = graph.plan.request.source.format;
  const bytes = depth > 8 ? 2 : 1;
  const params = workspace.storeBlock(MappingParams, {
    redByGreen,
    redByBlue,
    greenByRed,
    greenByBlue,
    blueByRed,
    blueByGreen,
    redShare,
    greenShare,
    blueShare,
    toLight: workspace.store(decodingTable(NEAREST_FLOAT, from.transfer)),
    toCodes: workspace.store(codeTable(mapping, depth)),
    run: workspace.allocate(4 * RUN_BYTES),
    sourceGains,
    targetGains,
    writesBytes: 2 - bytes,
  });
  const [reds, greens, blues] = lines;
  const { mapColors } = graph.kernels;
  const line = graph.stage(4 * bytes * roundUp(width, 4), lines, (target, y) =>
    mapColors(params, target, width, reds.row(y), greens.row(y), blues.row(y)),
  );
  return [0, 1, 2, 3]
    .slice(0, 5 - bytes)
    .map((channel) => ({ line, offset: channel * bytes, step: 4 * bytes, bytes }));
}

/** In the scaling's floats or doubles, from the source's channels to the target's planes. */
export function mapInReals(
  graph: Graph,
  mapping: ColorMapping,
  scaling: Scaling,
  channels: Samples[],
): Line[] {
  const { source: signals, target } = graph.plan.request;
  const { from, to } = mapping;
  const reading = readingOf(scaling.method === 'floats' ? 'Floats' : 'Doubles');
  const mix = (weights: number[], pixels: Reals[], most = 2 ** LIGHT_OCTAVES_ABOVE): Reals =>
    mixReals(graph, weights, (at) => pixels[at], 0, most);
  const gained = (pixels: Reals[], side: number): Reals[] => {
    const { primaries, transfer } = [from, to][side];
    if (transfer !== 'hlg') return pixels;
    const gain = curveOf(graph, gainTable(reading, side), 1)(mix(luminanceOf(primaries), pixels));
    return pixels.map((channel) => weigh(graph, channel, gain));
  };

  const most = greatestCode(signals.format.depth);
  const placed = scaledReals(graph, scaling, channels);
  const decoded = signalsOf(graph, scaling.source, (at) => placed(at, 0));
  const shown = gained(decoded.map(curveOf(graph, decodingTable(reading, from.transfer), 0)), 0);
  const matched = gained(
    primariesMatrix(from.primaries, to.primaries).map((row) => mix(row, shown)),
    1,
  );
  const encoded = matched
    .map(curveOf(graph, encodingTable(reading, mapping), 1))
    .map((signal) => mix([most], [signal], most));
  return packPlanes(
    graph,
    codesFromPixels(
      graph,
      realFormulas(signals, target),
      (at) => encoded[at],
      straightAlpha(scaling, placed),
    ),
    scaledAlpha(graph, scaling, placed),
  );
}
