// Frames that live in wasm memory, where a pipeline reads and writes them with no copy.

import { layoutSize, viewsOfData } from '../../format/planes.js';
import { crop } from '../../format/view.js';
import type { Frame, FrameShape, PlaneLayout, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { checkedLayout, checkedTargetSize, copyLayout, frameOf } from '../frames.js';
import { Pipeline } from '../pipeline/pipeline.js';
import type { Plan } from '../plan/plan.js';
import type { Request } from '../request/request.js';
import type { Workspace } from '../wasm/workspace.js';
import { runChecker } from './run-checks.js';

/** A converter's frames, and the check of each call to its `run`. */
export interface ResidentFrames {
  input: Frame;
  output: Frame;
  checkRun(first: unknown, second: unknown): void;
}

/** How a converter's input and output are laid out. */
interface Residence {
  inputLayout: PlaneLayout[] | undefined;
  outputLayout: PlaneLayout[] | undefined;
  inputBytes: number;
  outputBytes: number;
  /** The frames at two addresses of a memory that will not grow again. */
  framesAt(memory: ArrayBufferLike, inputAddress: number, outputAddress: number): ResidentFrames;
}

export function checkResidence(
  request: Request,
  shape: FrameShape,
  targetShape: TargetShape,
  options: ConvertOptions | undefined,
): Residence {
  const { source, target, rect } = request;
  const givenInput = checkedLayout(source, shape, 'source');
  const givenOutput = checkedLayout(target, targetShape, 'target');
  const inputBytes = layoutSize(source, givenInput, 'source');
  const outputBytes = checkedTargetSize(target, givenOutput);
  const [inputLayout, outputLayout] = [givenInput, givenOutput].map(copyLayout);
  const framesAt: Residence['framesAt'] = (memory, inputAt, outputAt) => {
    const input = frameOf(source, new Uint8Array(memory, inputAt, inputBytes), inputLayout);
    const output = frameOf(target, new Uint8Array(memory, outputAt, outputBytes), outputLayout);
    const isCropped = rect.width < source.width || rect.height < source.height;
    if (isCropped) Object.assign(input, { visibleRect: { ...rect } });
    return { input, output, checkRun: runChecker(request, options, input, output) };
  };
  return { inputLayout, outputLayout, inputBytes, outputBytes, framesAt };
}

/** A pipeline for a source with no gaps between its elements. */
export function residentPipeline(plan: Plan, workspace: Workspace): Pipeline {
  const pixelStrides = plan.request.source.format.planes.map((plane) => plane.elementBytes);
  return new Pipeline(plan, workspace, pixelStrides);
}

export function attachFrames(pipeline: Pipeline, input: Frame, output: Frame): void {
  const { source, target, rect, reversesRows } = pipeline.plan.request;
  const sources = viewsOfData(source, input.data, input.layout, 'source');
  crop(sources, source.format.planes, rect).forEach((view, index) => {
    const line = pipeline.sources[index];
    if (reversesRows) line.place(view.offset + (view.rows - 1) * view.stride, -view.stride);
    else line.place(view.offset, view.stride);
  });
  viewsOfData(target, output.data, output.layout, 'target').forEach((view, index) => {
    pipeline.targets[index].line.place(view.offset, view.stride);
  });
}
