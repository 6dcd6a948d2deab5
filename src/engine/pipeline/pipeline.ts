import type { Channel } from '../../format/formats.js';
import { subsampled, tightRowBytes } from '../../format/geometry.js';
import type { Plan } from '../plan/plan.js';
import type { Workspace } from '../wasm/workspace.js';
import { Graph } from './graph.js';
import { Line, type Samples } from './line.js';
import { forwardSimd, forwardStage } from './stages/forward.js';
import { fitsForwardLut, fitsInverseLut, forwardLut, inverseLutStage } from './stages/fused-lut.js';
import { alphaStage, generalColors } from './stages/general.js';
import { inverseStage } from './stages/inverse.js';
import { packPlanes, sourceSamples } from './stages/pack.js';
import { copyLine } from './stages/repack.js';

function buildPlanes(graph: Graph, colors: Samples[], alpha: Samples | undefined): Line[] {
  const { plan } = graph;
  if (plan.inverse) return [inverseStage(graph, colors, alpha, plan.inverse)];
  if (fitsInverseLut(plan)) {
    const [r, g, b, opaque] = inverseLutStage(graph, colors);
    return packPlanes(graph, [r, g, b], alpha, opaque);
  }
  const forward = plan.forward
    ? forwardSimd(graph, colors, plan.forward)
    : fitsForwardLut(plan) && forwardLut(graph, colors);
  return packPlanes(
    graph,
    forward ? forwardStage(graph, forward) : generalColors(graph, colors),
    alpha,
  );
}

/** A plan's stages in one workspace, ready to convert rows that lie in its memory. */
export class Pipeline {
  readonly plan: Plan;
  readonly workspace: Workspace;
  private readonly sources: Line[];
  private readonly targets: Line[];
  private readonly stages: Line[];

  /** `pixelStrides` are those of the source's planes. */
  constructor(plan: Plan, workspace: Workspace, pixelStrides: number[]) {
    this.plan = plan;
    this.workspace = workspace;
    const { source, target } = plan.request;
    const graph = new Graph(plan, workspace);

    this.sources = pixelStrides.map((pixelStride, index) => {
      const line = new Line(
        subsampled(graph.width, source.format.planes[index].shiftX) * pixelStride,
        false,
      );
      line.isPlane = true;
      return line;
    });
    const samplesOf = (channel: Channel): Samples =>
      sourceSamples(
        source.format,
        channel,
        this.sources[channel.plane],
        pixelStrides[channel.plane],
      );
    const alpha = alphaStage(graph, source.format.alpha && samplesOf(source.format.alpha));

    this.targets = buildPlanes(graph, source.format.colors.map(samplesOf), alpha).map(
      (made, index) => {
        const rowBytes = tightRowBytes(target.format.planes[index], graph.width);
        const writesInPlace = made.isTidy && made.rowBytes === rowBytes && !made.isPlane;
        const line = writesInPlace ? made : copyLine(graph, made, rowBytes);
        line.isPlane = true;
        return line;
      },
    );
    this.stages = graph.lines;
    for (const line of this.stages) if (!line.isPlane) line.allocateScratch(workspace);
  }

  /** Says where a source plane's top row is, or would be. */
  placeSource(index: number, origin: number, stride: number): void {
    const { source, rect, flip } = this.plan.request;
    const lastRow = subsampled(rect.height, source.format.planes[index].shiftY) - 1;
    if (flip) this.sources[index].place(origin + lastRow * stride, -stride);
    else this.sources[index].place(origin, stride);
  }

  placeTarget(index: number, origin: number, stride: number): void {
    this.targets[index].place(origin, stride);
  }

  /** Makes the target's rows from `start`, which is even, up to `end`. */
  run(start: number, end: number): void {
    const { targets } = this;
    const { planes } = this.plan.request.target.format;
    for (const line of this.stages) line.forget();
    for (let y = start; y < end; y++) {
      for (let index = 0; index < targets.length; index++) {
        const { shiftY } = planes[index];
        if ((y & shiftY) === 0) targets[index].row(y >> shiftY);
      }
    }
  }
}
