import {
  elementsOf,
  nextPowerOfTwo,
  phaseOf,
  subsampled,
  tightRowBytes,
} from '../../format/size.js';
import { copyLine } from '../../ops/pack/repack.js';
import type { Plan } from '../plan/plan.js';
import { stageSteps } from '../plan/step.js';
import type { Workspace } from '../wasm/workspace.js';
import { Graph, type Stage } from './graph.js';
import { Line, type Samples } from './line.js';
import { planesIn } from './planes.js';
import {
  independentSets,
  leastBandRows,
  overreaching,
  settleDepths,
  type TargetLine,
} from './row-needs.js';

/** A last stage writes directly into the target if it keeps within a band's rows and bytes. Others are copied. */
function targetLines(graph: Graph, channels: Samples[], sources: Line[]): TargetLine[] {
  const { width, height } = graph;
  const layout = graph.job.target.layout ?? graph.layout;
  const { planes } = layout;
  const wanted = planesIn(layout, channels).map((line, index) => ({
    line,
    shift: planes[index].shiftY,
  }));
  const straying = overreaching(graph.stages, wanted, wanted, height);
  return wanted.map(({ line, shift }, index) => {
    const rowBytes = tightRowBytes(planes[index], width);
    const fits =
      line.fill &&
      !line.isPlane &&
      !line.staysScratch &&
      line.rowBytes === rowBytes &&
      !straying.has(line);
    const target = fits ? line : copyLine(graph, line, rowBytes);
    target.isPlane = true;
    return {
      line: target,
      shift,
      copyOf: sources.find((source) => source === line),
      writeRows: line.writeRows,
    };
  });
}

/** A plan's stages in one workspace. Whoever runs it places the planes of both sides first. */
export class Pipeline {
  readonly plan: Plan;
  readonly workspace: Workspace;
  /** The source's planes, from the top of the picture down: a flipped one is placed upside down. */
  readonly sources: Line[];
  readonly targets: TargetLine[];
  /** Bands and strips start at a multiple of so many rows. */
  readonly leastRows: number;
  /** Whether each band of the target's rows is made from the same rows of the source alone. */
  readonly isRowForRow: boolean;
  private readonly lines: Line[];
  private readonly stages: Stage[];
  private sets: TargetLine[][] | undefined;

  /** `pixelStrides` are those of the source's planes. */
  constructor(plan: Plan, workspace: Workspace, pixelStrides: number[]) {
    this.plan = plan;
    this.workspace = workspace;
    const { request, steps, packing } = plan;
    const { source, rect, fitting } = request;
    const { planes } = source.format;
    const graph = new Graph(steps[0].job, workspace, packing);

    this.sources = planes.map((plane, index) => {
      const line = new Line(elementsOf(plane, rect.width, rect.x) * pixelStrides[index]);
      line.isPlane = true;
      line.writeRows = (plane, first, end) =>
        workspace.kernels.copyRows(
          plane.address(first),
          plane.stride,
          line.address(first),
          line.stride,
          plane.rowBytes,
          end - first,
        );
      return line;
    });
    const stored = packing.unpack(graph, request, this.sources, pixelStrides);
    const last = graph.under(steps[steps.length - 1].job);
    this.targets = targetLines(last, stageSteps(graph, steps, stored), this.sources);
    this.leastRows = leastBandRows(this.targets);

    const { stages } = graph;
    this.stages = stages;
    const sourcePlanes = this.sources.map((line, index) => ({ line, shift: planes[index].shiftY }));
    this.isRowForRow =
      !plan.movesRows && overreaching(stages, this.targets, sourcePlanes, last.height).size === 0;
    const top = fitting?.picture.y ?? 0;
    this.lines = settleDepths(stages, this.targets, last.height, top).filter((line) => line.fill);
    for (const line of this.lines) {
      if (line.isPlane) line.remember(nextPowerOfTwo(line.depth));
      else line.allocateScratch(workspace);
    }
  }

  /** Forgets the rows that have been made, as the source may have changed. */
  reset(): void {
    for (const line of this.lines) line.forget();
  }

  /** Makes a band of a frame that lies in wasm memory, a plane at a time, as memory is read fastest that way. */
  runResident(start: number, end: number): void {
    this.sets ??= independentSets(
      this.stages,
      this.targets.filter(({ writeRows }) => !writeRows),
    );
    this.reset();
    for (const { line, shift, writeRows } of this.targets) {
      writeRows?.(line, start >> shift, subsampled(end, shift));
    }
    for (const set of this.sets) this.run(start, end, set);
  }

  /** Makes a band of the target's rows, from `start` up to `end`: of all planes, or of some. */
  run(start: number, end: number, targets = this.targets): void {
    for (let y = start; y < end; y++) {
      for (let index = 0; index < targets.length; index++) {
        const { line, shift } = targets[index];
        if (phaseOf(y, shift) === 0) line.row(y >> shift);
      }
    }
  }
}
