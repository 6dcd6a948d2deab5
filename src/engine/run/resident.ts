// Frames that live in wasm memory, where a pipeline reads and writes them with no copy.

import { layoutSize, viewsOfData } from '../../format/planes.js';
import { crop } from '../../format/view.js';
import type { Frame, FrameShape, PlaneLayout, TargetShape } from '../../types/frames.js';
import { checkedLayout, checkedTargetSize, copyLayout, frameOf } from '../frames.js';
import { Pipeline } from '../pipeline/pipeline.js';
import type { Plan } from '../plan/plan.js';
import type { Request } from '../request/request.js';
import type { Workspace } from '../wasm/workspace.js';

/** How a converter's input and output are laid out. */
export interface Residence {
  inputLayout: PlaneLayout[] | undefined;
  outputLayout: PlaneLayout[] | undefined;
  inputBytes: number;
  outputBytes: number;
}

export function checkResidence(
  request: Request,
  shape: FrameShape,
  target: TargetShape,
): Residence {
  const inputLayout = checkedLayout(request.source, shape, 'source');
  const outputLayout = checkedLayout(request.target, target, 'target');
  return {
    inputBytes: layoutSize(request.source, inputLayout, 'source'),
    outputBytes: checkedTargetSize(request.target, outputLayout),
    inputLayout: copyLayout(inputLayout),
    outputLayout: copyLayout(outputLayout),
  };
}

/** A pipeline for a source with no gaps between its elements. */
export function residentPipeline(plan: Plan, workspace: Workspace): Pipeline {
  const pixelStrides = plan.request.source.format.planes.map((plane) => plane.elementBytes);
  return new Pipeline(plan, workspace, pixelStrides);
}

/** The frames at two addresses of a memory that will not grow again. */
export function residentFrames(
  { source, target, rect }: Request,
  residence: Residence,
  memory: ArrayBufferLike,
  inputAddress: number,
  outputAddress: number,
): { input: Frame; output: Frame } {
  const { inputLayout, outputLayout, inputBytes, outputBytes } = residence;
  const input = frameOf(source, new Uint8Array(memory, inputAddress, inputBytes), inputLayout);
  const output = frameOf(target, new Uint8Array(memory, outputAddress, outputBytes), outputLayout);
  const isCropped = rect.width < source.width || rect.height < source.height;
  return { input: isCropped ? Object.assign(input, { visibleRect: { ...rect } }) : input, output };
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
