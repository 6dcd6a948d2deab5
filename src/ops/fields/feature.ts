// `interlaced`: even and odd rows are two pictures, converted apart and woven together again.

import type { Feature } from '../../engine/engine.js';
import type { Graph, Read } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import type { ColorRequest } from '../../engine/plan/step.js';
import type { Sited } from '../../engine/plan/siting.js';
import { ON_PIXELS, sampleCount, siteInField } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import type { Side } from '../../engine/request/side.js';
import type { PlaneInfo } from '../../format/formats.js';
import { subsampled, tightRowBytes } from '../../format/size.js';
import { checkFlag } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';

declare module '../../engine/request/request.js' {
  interface Request {
    interlaced?: boolean;
  }
}

function refuse(reason: string): never {
  throw new LumachromaError('INVALID_OPTION', `With interlaced, ${reason}`);
}

function resolve(request: Request, options: ConvertOptions): void {
  if (!checkFlag('INVALID_OPTION', 'interlaced', options.interlaced)) return;
  const { source, target, rect, fitting } = request;
  if (request.transposes)
    refuse('a quarter turn would make columns of the fields. Deinterlace first.');
  // Both fields have a row of 4:2:0 chroma in every four rows.
  if (source.format.shiftY && rect.y % 4)
    refuse(
      `the visibleRect of ${source.format.name} must start at a multiple of 4 rows, not at ${rect.y}.`,
    );
  if (source.format.shiftY && request.reversesRows && rect.height % 4)
    refuse(
      `${source.format.name} turns upside down only at a multiple of 4 rows, not ${rect.height}.`,
    );
  request.interlaced = true;
  if (!fitting || fitting.picture.height === target.height) return;
  // Bars must not change the field that a row is in.
  const { picture } = fitting;
  picture.y &= target.format.shiftY ? ~3 : ~1;
  if (target.format.shiftY && picture.height > 4) picture.height &= ~3;
}

/** The rows of a field, among so many. */
function rowsIn(field: number, rows: number): number {
  return (rows + 1 - field) >> 1;
}

/** A field's rows lie a quarter of their own spacing off those of a picture that is half as high. */
function windowOf(window: Rect, field: number, height: number): Rect {
  const ratio = window.height / height;
  const y = (window.y + (field - 0.5) * (ratio - 1)) / 2;
  return { ...window, y, height: ratio * rowsIn(field, height) };
}

function fieldJob(job: ColorRequest, field: number, window: Rect | undefined): ColorRequest {
  const [across, vertical] = job.sitings;
  const [source, target] = [job.source, job.target].map((side) => ({
    ...side,
    field,
    height: Math.max(rowsIn(field, side.height), 1),
  }));
  return {
    ...job,
    source,
    target,
    sitings: [across, { ...vertical, site: vertical.shift && siteInField(vertical.site, field) }],
    window: window && windowOf(window, field, job.target.height),
  };
}

function fieldChannels(
  graph: Graph,
  { source, sitings }: Sited,
  field: number,
  channels: Samples[],
): Samples[] {
  return channels.map((samples, index) => {
    // A bottom field may lack its last row of chroma.
    const rows = sampleCount(source.height, index % 3 ? sitings[1] : ON_PIXELS);
    const last = rowsIn(field, rows) - 1;
    const rowOf = (y: number): number => Math.max(2 * Math.min(y, last) + field, 0);
    return {
      ...samples,
      line: graph.once(samples.line, `field ${field}`, () => graph.remap(samples.line, rowOf)),
    };
  });
}

/** A plane of the target, from that of each field. */
function woven(graph: Graph, { width, height }: Side, plane: PlaneInfo, halves: Line[]): Line {
  const { copyRow } = graph.kernels;
  const rowBytes = tightRowBytes(plane, width);
  const reads = halves.map((line, field): Read => {
    const last = subsampled(rowsIn(field, height), plane.shiftY) - 1;
    return { line, rows: (y) => [Math.min(y >> 1, last), Math.min(y >> 1, last)] };
  });
  return graph.stage(rowBytes, reads, (target, y) =>
    copyRow(target, halves[y & 1].row(y >> 1), rowBytes),
  );
}

export const fields: Feature = {
  phase: 'fields',
  resolve,
  plan(job, { request: { interlaced, fitting }, next }) {
    const { source, target } = job;
    const isScaled = source.width !== target.width || source.height !== target.height;
    const mixesRows = isScaled || source.format.shiftY > 0 || target.format.shiftY > 0;
    if (!interlaced || !mixesRows || target.height === 1) return undefined;
    const steps = [0, 1].map((field) =>
      next(fieldJob(job, field, isScaled ? fitting?.window : undefined)),
    );
    return {
      ...steps[0],
      movesRows: true,
      stage(graph, channels) {
        const [top, bottom] = steps.map((step, field) =>
          step.stage(graph.under(step.color), fieldChannels(graph, job, field, channels)),
        );
        return target.format.planes.map((plane, index) =>
          woven(graph, target, plane, [top[index], bottom[index]]),
        );
      },
    };
  },
};
