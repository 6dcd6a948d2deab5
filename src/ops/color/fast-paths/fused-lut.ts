// The table kernels that do the commonest 8-bit conversions in one pass.

import { magnitude } from '../../../color/formula.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { bytesOfPixels, type Line, type Samples } from '../../../engine/pipeline/line.js';
import { isRgb8, type Picture, shiftX, shiftY } from '../../../engine/plan/picture.js';
import { roundUp } from '../../../format/size.js';
import { packPlanes } from '../../pack/pack.js';
import { isolate } from '../../pack/repack.js';
import type { ColorGraph, ColorPlan } from '../plan/color-plan.js';
import { resamplingOf } from '../plan/resampling.js';
import { forwardPairs, pixelsOf } from '../stages/forward.js';
import { slotsOf } from '../stages/inverse-params.js';
import { nearestRows } from '../stages/resample.js';
import {
  ENTRY_BYTES,
  fillTable,
  type Table,
  tableConstant,
  tablesAreExact,
} from '../stages/tables.js';

const FRACTION_BITS = 50;
/** The forward luma tables leave 30 low bits for the inputs' own fields. */
const LUMA_FRACTION_BITS = 26;
const FIELD_BITS = 10;
/** The inverse's sums lie within this many codes of zero. */
const CLIP_REACH = 2048;

function fitsTables({ kernel, rules }: ColorPlan, rgb: Picture, ycbcr: Picture): boolean {
  return (
    kernel === 'lut' &&
    isRgb8(rgb) &&
    ycbcr.depth === 8 &&
    rules.every(
      (rule) =>
        tablesAreExact(rule, FRACTION_BITS) &&
        magnitude(rule.formula, rule.maxima) < CLIP_REACH / 2,
    )
  );
}

export function fitsForwardLut(plan: ColorPlan): boolean {
  const { source, target } = plan;
  const isCentred420 = shiftY(target) > 0 && target.sitings.every(({ site }) => site === 1);
  return (
    isCentred420 &&
    tablesAreExact(plan.rules[0], LUMA_FRACTION_BITS) &&
    fitsTables(plan, source, target)
  );
}

export function fitsInverseLut(plan: ColorPlan): boolean {
  const { source, target, upsample } = plan;
  return (
    shiftX(source) > 0 &&
    !source.sitings[0].lead &&
    upsample === 'nearest' &&
    fitsTables(plan, target, source)
  );
}

/** The tables one after the other, then `trailer`. */
function storeTables(
  { workspace, kernels }: Graph,
  tables: Table[],
  trailer = new Uint8Array(0),
): number {
  const tableBytes = tables.reduce((sum, { count }) => sum + count * ENTRY_BYTES, 0);
  const params = workspace.store(new Uint8Array(tableBytes), trailer);
  let address = params;
  for (const table of tables) {
    fillTable(kernels, address, table);
    address += table.count * ENTRY_BYTES;
  }
  return params;
}

export function forwardLut(graph: ColorGraph, colors: Samples[]): Samples[] {
  const pixels = pixelsOf(graph, colors, [3, 4]);
  const tables = graph.job.rules.flatMap((rule, channel) => {
    const [count, fractionBits] = channel === 0 ? [256, LUMA_FRACTION_BITS] : [1024, FRACTION_BITS];
    return pixels.order.map((input, byte) => {
      const constant = byte === 0 ? tableConstant(rule, fractionBits) : 0n;
      return { rule, input, count, fractionBits, constant };
    });
  });
  const params = storeTables(graph, tables);
  const luma = new BigInt64Array(graph.workspace.bytes.buffer, params, 3 * 256);
  luma.forEach((product, index) => {
    const field = (index & 255) << (FIELD_BITS * (index >> 8));
    luma[index] = (product << BigInt(3 * FIELD_BITS)) | BigInt(field);
  });
  const width = roundUp(graph.width, 2);
  const { forwardLut: kernel } = graph.kernels;
  return forwardPairs(graph, pixels, width, (top, bottom, lumaTop, lumaBottom, cb, cr) =>
    kernel(params, pixels.bytes, width, top, bottom, lumaTop, lumaBottom, cb, cr),
  );
}

export function inverseLutStage(
  graph: ColorGraph,
  [lumaSamples, cb, cr]: Samples[],
  alpha: Samples | undefined,
): Line[] {
  const { rules } = graph.job;
  const slots = slotsOf(graph);
  const lift = BigInt(CLIP_REACH) << BigInt(FRACTION_BITS);
  const chromaTables = slots.flatMap((channel) => {
    const rule = rules[channel];
    return [
      { rule, input: 1, count: 256, constant: tableConstant(rule, FRACTION_BITS) + lift },
      { rule, input: 2, count: 256 },
    ];
  });
  const clip = new Uint8Array(2 * CLIP_REACH).fill(255, CLIP_REACH);
  for (let code = 0; code < 255; code++) clip[CLIP_REACH + code] = code;

  const width = roundUp(graph.width, 2);
  const [blue, red] = [cb, cr].map((each) =>
    cb.step === cr.step ? each : isolate(graph, each, 1, width / 2),
  );
  const lumaTable = { rule: rules[0], input: 0, count: 256 };
  const params = storeTables(
    graph,
    [lumaTable, ...chromaTables].map((table) => ({ ...table, fractionBits: FRACTION_BITS })),
    clip,
  );
  const luma = isolate(graph, lumaSamples, 1, graph.width).line;
  const chromaRow = nearestRows(resamplingOf(graph.job, 1, 0).vertical);
  const { inverseLut } = graph.kernels;
  const shift = +(chromaRow(1) === 0);
  const chromaOf = ({ line }: Samples): Line =>
    graph.remap(line, (step) => chromaRow(step << shift));
  const [blueRows, redRows] = [chromaOf(blue), chromaOf(red)];
  const reads = [graph.rowPairs(luma, shift), blueRows, redRows];
  const [line] = graph.jointStage([{ rowBytes: width * 4, shift }], reads, (step, top, bottom) => {
    inverseLut(
      params,
      blue.step,
      width,
      line.claim(top),
      luma.row(top),
      blueRows.row(step) + blue.offset,
      redRows.row(step) + red.offset,
      bottom > top ? line.claim(bottom) : 0,
      bottom > top ? luma.row(bottom) : 0,
    );
  });
  const offsets = [...[0, 1, 2].map((channel) => slots.indexOf(channel)), 3];
  const [r, g, b, opaque] = bytesOfPixels(line, offsets);
  return packPlanes(graph, [r, g, b], alpha, opaque);
}
