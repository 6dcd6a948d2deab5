// `interlaced`: even and odd rows are two pictures, converted apart and woven together again.

import type { Graph, Read } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { channelsIn, planesIn } from '../../engine/pipeline/planes.js';
import type { Job } from '../../engine/plan/job.js';
import { channelHeight, layoutOf, type Picture } from '../../engine/plan/picture.js';
import { type Step, stageSteps } from '../../engine/plan/step.js';
import type { PlaneInfo } from '../../format/formats.js';
import { subsampled, tightRowBytes } from '../../format/size.js';
import type { Rect } from '../../types/frames.js';

/** The rows of a field, among so many. The top field is 0. */
function rowsIn(field: number, rows: number): number {
  return (rows + 1 - field) >> 1;
}

/** The part of a field that is scaled, where a frame's `window` becomes `height` rows. */
export function fieldWindow(window: Rect, field: number, height: number): Rect {
  const ratio = window.height / height;
  // A field's rows lie a quarter of their own spacing off those of a picture that is half as high.
  const y = (window.y + (field - 0.5) * (ratio - 1)) / 2;
  return { ...window, y, height: ratio * rowsIn(field, height) };
}

function fieldOf(frame: Picture, field: number): Picture {
  const [across, down] = frame.sitings;
  // A field's rows lie twice as far apart as the frame's, and the bottom field's chroma is a row lower.
  const site = down.shift && down.site / 2 + field;
  const height = Math.max(rowsIn(field, frame.height), 1);
  return { ...frame, height, sitings: [across, { ...down, site }] };
}

export function fieldJob(job: Job, field: number): Job {
  return { ...job, source: fieldOf(job.source, field), target: fieldOf(job.target, field) };
}

function fieldChannels(graph: Graph, field: number, channels: Samples[]): Samples[] {
  return channels.map((samples, index) => {
    // A bottom field may lack its last row of chroma.
    const last = rowsIn(field, channelHeight(graph.job.source, index)) - 1;
    const rowOf = (y: number): number => Math.max(2 * Math.min(y, last) + field, 0);
    return {
      ...samples,
      line: graph.once(samples.line, `field ${field}`, () => graph.remap(samples.line, rowOf)),
    };
  });
}

/** A plane of the target, from that of each field. */
function woven(graph: Graph, plane: PlaneInfo, halves: Line[]): Line {
  const { copyRow } = graph.kernels;
  const rowBytes = tightRowBytes(plane, graph.width);
  const reads = halves.map((line, field): Read => {
    const last = subsampled(rowsIn(field, graph.height), plane.shiftY) - 1;
    return { line, rows: (y) => [Math.min(y >> 1, last), Math.min(y >> 1, last)] };
  });
  return graph.stage(rowBytes, reads, (target, y) =>
    copyRow(target, halves[y & 1].row(y >> 1), rowBytes),
  );
}

/** `branches` has the steps for the top field, and those for the bottom one. */
export function fieldsStep(job: Job, branches: Step[][]): Step {
  return {
    name: 'weave the two fields',
    job,
    branches,
    movesRows: true,
    stage(graph, channels) {
      const layout = layoutOf(job.target);
      const [top, bottom] = branches.map((steps, field) =>
        planesIn(layout, stageSteps(graph, steps, fieldChannels(graph, field, channels))),
      );
      const planes = layout.planes.map((plane, at) => woven(graph, plane, [top[at], bottom[at]]));
      return channelsIn(layout, planes);
    },
  };
}
