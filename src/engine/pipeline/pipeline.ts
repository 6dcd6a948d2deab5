import type { Channel } from '../../format/formats.js';
import { subsampled, tightRowBytes } from '../../format/geometry.js';
import type { Plan } from '../plan/plan.js';
import type { Workspace } from '../wasm/workspace.js';
import { Graph } from './graph.js';
import { Line, type Samples } from './line.js';
import { channelStage, pictureStage } from './routes.js';
import { overreaching, settleDepths, type TargetLine } from './row-needs.js';
import { targetAlpha } from './stages/channels.js';
import { sourceSamples } from './stages/pack.js';
import { copyLine } from './stages/repack.js';

/** A stage writes straight into the target if it makes just a band's own rows, and just their bytes. */
function targetLines(graph: Graph, made: Line[]): TargetLine[] {
  const { planes } = graph.plan.request.target.format;
  const wanted = made.map((line, index) => ({ line, shift: planes[index].shiftY }));
  const straying = overreaching(graph.stages, wanted, wanted, graph.height);
  return wanted.map(({ line, shift }, index) => {
    const rowBytes = tightRowBytes(planes[index], graph.width);
    const fits =
      line.fill &&
      !line.isPlane &&
      !line.needsMargins &&
      line.rowBytes === rowBytes &&
      !straying.has(line);
    const target = fits ? line : copyLine(graph, line, rowBytes);
    target.isPlane = true;
    return { line: target, shift, copyOf: line.isPlane && !line.fill ? line : undefined };
  });
}

/** A plan's stages in one workspace. Whoever runs it places the planes of both sides first. */
export class Pipeline {
  readonly plan: Plan;
  readonly workspace: Workspace;
  /** The source's planes, from the top of the picture down: a flipped one is placed upside down. */
  readonly sources: Line[];
  readonly targets: TargetLine[];
  /** The targets that are no plain copies. */
  readonly computed: TargetLine[];
  /** Whether each pair of the target's rows is made from the same pair of the source's alone. */
  readonly isRowForRow: boolean;
  private readonly lines: Line[];

  /** `pixelStrides` are those of the source's planes. */
  constructor(plan: Plan, workspace: Workspace, pixelStrides: number[]) {
    this.plan = plan;
    this.workspace = workspace;
    const { source, flip } = plan.request;
    const { planes, colors, alpha } = source.format;
    const graph = new Graph(plan, workspace);

    this.sources = planes.map(({ shiftX }, index) => {
      const line = new Line(subsampled(graph.width, shiftX) * pixelStrides[index]);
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
    const made = pictureStage(
      graph,
      colors.map(samplesOf),
      targetAlpha(graph, alpha && samplesOf(alpha), channelStage),
    );
    this.targets = targetLines(graph, made);
    this.computed = this.targets.filter(({ copyOf }) => !copyOf);

    const { stages, height } = graph;
    const sourcePlanes = this.sources.map((line, index) => ({ line, shift: planes[index].shiftY }));
    this.isRowForRow = !flip && overreaching(stages, this.targets, sourcePlanes, height).size === 0;
    this.lines = settleDepths(stages, this.targets, height).filter((line) => line.fill);
    for (const line of this.lines) {
      if (line.isPlane) line.remember(line.depth);
      else line.allocateScratch(workspace);
    }
  }

  /** Forgets the rows that have been made, as the source may have changed. */
  reset(): void {
    for (const line of this.lines) line.forget();
  }

  /** Makes the target's rows from `start`, which is even, up to `end`: of all planes, or of some. */
  run(start: number, end: number, targets = this.targets): void {
    for (let y = start; y < end; y++) {
      for (let index = 0; index < targets.length; index++) {
        const { line, shift } = targets[index];
        if ((y & shift) === 0) line.row(y >> shift);
      }
    }
  }
}
