// The bars of `fit: 'contain'`, around the finished picture.

import { codesOfColor } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';
import { channelsIn, planesIn } from '../../engine/pipeline/planes.js';
import type { Job } from '../../engine/plan/job.js';
import { layoutOf, type Picture } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import type { Fitting } from '../../engine/request/fitting.js';
import { floatBits } from '../../format/float-bits.js';
import { greatestCode, subsampled, tightRowBytes } from '../../format/size.js';
import { TIE_LIFT } from '../reals/codes.js';

/** One element of each plane, in the background's colour. */
function backgroundElements(
  target: Picture,
  { r, g, b, alpha: opacity }: Fitting['background'],
): Uint8Array[] {
  const { planes, colors, alpha, filler, sampleBytes } = layoutOf(target);
  const share = target.isPremultiplied ? opacity : 1;
  const codes = codesOfColor(target, [r * share, g * share, b * share]);
  const elements = planes.map(({ elementBytes }) => new Uint8Array(elementBytes));
  [...colors, alpha, filler].forEach((channel, index) => {
    if (!channel) return;
    const { plane, offset, step, bits, shift } = channel;
    const most = target.isFloat ? 1 : greatestCode(bits);
    const code = Math.min(
      index < colors.length ? codes[index] : most * (channel === alpha ? opacity : 1),
      most,
    );
    const word = target.isFloat
      ? floatBits(code, bits)
      : Math.floor(code + 0.5 + TIE_LIFT) << shift;
    for (let at = offset; at < elements[plane].length; at += step) {
      for (let byte = 0; byte < sampleBytes; byte++)
        elements[plane][at + byte] |= word >> (8 * byte);
    }
  });
  return elements;
}

function withBars(graph: Graph, { picture, background }: Fitting, planes: Line[]): Line[] {
  const { target } = graph.job;
  const { copyRow } = graph.kernels;
  return backgroundElements(target, background).map((element, index) => {
    const plane = graph.layout.planes[index];
    const line = planes[index];
    const [rowBytes, left, bytes] = [target.width, picture.x, picture.width].map((pixels) =>
      tightRowBytes(plane, pixels),
    );
    const bar = graph.workspace.store(
      new Uint8Array(rowBytes).map((_, at) => element[at % element.length]),
    );
    const top = picture.y >> plane.shiftY;
    const last = subsampled(picture.height, plane.shiftY) - 1;
    const inner = graph.remap(line, (y) => Math.max(Math.min(y - top, last), 0));
    return graph.stage(rowBytes, [inner], (row, y) => {
      const isBar = y < top || y > top + last;
      if (isBar || bytes < rowBytes) copyRow(row, bar, rowBytes);
      if (!isBar) copyRow(row + left, line.row(y - top), bytes);
    });
  });
}

export function barsStep(job: Job, fitting: Fitting): Step {
  return {
    name: 'add bars',
    job,
    movesRows: job.source.height < job.target.height,
    stage: (graph, channels) =>
      channelsIn(graph.layout, withBars(graph, fitting, planesIn(graph.layout, channels))),
  };
}
