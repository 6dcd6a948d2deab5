// The stages of sharp chroma: pixels become floats, those are filtered to chroma, and luma is
// fitted to it.

import type { Graph, Rows } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import type { Picture } from '../../engine/plan/picture.js';
import type { Siting } from '../../engine/plan/siting.js';
import {
  type Address,
  SharpCoding,
  SharpDecoding,
  SharpModel,
  type SharpSiteVariant,
  STEP_BYTES,
} from '../../engine/wasm/kernels.js';
import { VerticalTaps } from '../color/plan/resampling.js';
import { interleave, isLaidOut } from '../pack/repack.js';
import { codingOf, decodingOf, modelOf } from './params.js';

type Model = Address<SharpModel>;

function siteOf({ site }: Siting): SharpSiteVariant {
  return site ? 'Centred' : 'Cosited';
}

/** The colours side by side, with room for a fourth channel. */
function asQuads(graph: Graph, colors: Samples[]): Line {
  const [{ line, bytes }] = colors;
  const spare = { line, offset: 3 * bytes, step: 4 * bytes, bytes };
  const isReady = !colors[0].field && isLaidOut([...colors, spare], bytes);
  return isReady ? line : interleave(graph, [...colors, undefined], bytes, graph.width);
}

/** Filters vertically. Each row of the result has four runs of colour differences, two for Cb and two for Cr. */
function filteredDown(graph: Graph, model: Model, floats: Line, run: number, siting: Siting): Line {
  const { gatherRuns } = graph.kernels;
  const { shift, site } = siting;
  if (!shift)
    return graph.stage(4 * run, [floats], (target, y) => gatherRuns(model, target, floats.row(y)));
  const sharpenDown = graph.kernels[`sharpenDown${siteOf(siting)}`];
  const inside = (y: number): number => Math.min(Math.max(y, 0), graph.height - 1);
  const rows = (y: number): Rows => [inside(2 * y - 2), inside(2 * y + site + 2)];
  const row = (y: number): number => floats.row(inside(y));
  return graph.stage(4 * run, [{ line: floats, rows }], (target, y) => {
    const [above, below] = [2 * y, 2 * y + site];
    sharpenDown(
      model,
      target,
      row(above - 2),
      row(above - 1),
      row(above),
      row(below),
      row(below + 1),
      row(below + 2),
    );
  });
}

/** Chroma at each row of pixels, as `upsample: 'bilinear'` puts it there. */
function enlargedDown(graph: Graph, model: Model, chroma: Line, up: Siting): Line {
  const { blendRuns } = graph.kernels;
  const taps = new VerticalTaps({ up, down: undefined, bilinear: true, scale: 4 }, graph.job);
  const { weights, rows } = taps;
  return graph.stage(chroma.rowBytes, [{ line: chroma, rows }], (target, y) => {
    const [upper, lower] = rows(y);
    blendRuns(model, target, chroma.row(upper), chroma.row(lower), weights[1] / 4);
  });
}

/** Lines of Y, Cb and Cr codes. `origin` is the source that the `pixels` were made from. */
export function sharpSamples(graph: Graph, pixels: Samples[], origin: Picture): Line[] {
  const { workspace, kernels, height } = graph;
  const { source, target } = graph.job;
  const [across, vertical] = target.sitings;
  const numbers = modelOf(target);
  const { run, filled } = numbers;
  const model = workspace.storeBlock(SharpModel, numbers);
  const decoding = workspace.storeBlock(SharpDecoding, decodingOf(source));
  // Only full-range RGB is sure to have no flat colour on the timing codes, where avoiding them
  // would show.
  const avoidsSync = origin.isRgb && origin.colorSpace.fullRange && !target.colorSpace.fullRange;
  const [luma, blue, red] = [0, 1, 2].map((channel) =>
    workspace.storeBlock(SharpCoding, codingOf(target, channel, avoidsSync)),
  );
  const variant = source.isRgb ? 'RgbBytes' : 'YuvWords';
  const toDifferences = kernels[`toDifferences${variant}`];
  const sharpenAcross = kernels[`sharpenAcross${siteOf(across)}`];
  const fitLuma = kernels[`fitLuma${variant}${siteOf(across)}`];
  const leanToClipping = kernels[`leanToClipping${variant}`];
  const { roundRun } = kernels;

  const quads = asQuads(graph, pixels.slice(0, 3));
  const floats = graph.stage(6 * filled, [quads], (to, y) =>
    toDifferences(model, decoding, to, quads.row(y)),
  );

  const { shift } = vertical;
  const columns = filteredDown(graph, model, floats, run, vertical);
  const block = (y: number): Rows => [y << shift, Math.min((y << shift) + shift, height - 1)];
  const chroma = graph.stage(2 * run, [columns, { line: floats, rows: block }], (to, y) => {
    const [top, bottom] = block(y);
    const filtered = columns.row(y);
    leanToClipping(model, to, floats.row(top), floats.row(bottom));
    sharpenAcross(model, blue, to, filtered);
    sharpenAcross(model, red, to + run, filtered + 2 * run);
  });

  const steps = workspace.allocate(STEP_BYTES);
  const chromaBytes = (filled / 4) * graph.layout.sampleBytes;
  const shown = shift ? enlargedDown(graph, model, chroma, vertical) : chroma;
  return [
    graph.stage(2 * chromaBytes, [shown, floats], (to, y) => {
      const enlarged = shown.row(y);
      fitLuma(model, luma, to, floats.row(y), enlarged, steps);
    }),
    graph.stage(chromaBytes, [chroma], (to, y) => roundRun(model, blue, to, chroma.row(y))),
    graph.stage(chromaBytes, [chroma], (to, y) => roundRun(model, red, to, chroma.row(y) + run)),
  ];
}
