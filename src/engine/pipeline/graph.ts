import type { ChannelLayout } from '../../format/formats.js';
import type { Resampling } from '../../ops/color/plan/resampling.js';
import type { Job } from '../plan/job.js';
import { layoutOf } from '../plan/picture.js';
import type { Request } from '../request/request.js';
import type { Kernels, ShuffleVariant } from '../wasm/kernels.js';
import type { Workspace } from '../wasm/workspace.js';
import { type Fill, Line, type Samples, tightSamples } from './line.js';

/** A range of rows. Both ends are included. */
export type Rows = [first: number, last: number];

/** The rows of a line that each step of a stage reads. Given a bare `Line`, step y reads row y. */
export interface Read {
  line: Line;
  /** From step to step, the range must always move in the same direction. */
  rows: (step: number) => Rows;
  /** How many rows must exist at once, where the first few steps would not show the greatest number. */
  holds?: number;
}

/** A line that a stage makes, `1 << shift` rows in each step. */
export interface Output {
  rowBytes: number;
  shift: number;
}

export interface Stage {
  outputs: { line: Line; shift: number }[];
  reads: Read[];
}

/** Turns a read of a remapped line into a read of the line that really holds the rows. */
function resolve(given: Line | Read): Read {
  const read: Read = given instanceof Line ? { line: given, rows: (y) => [y, y] } : given;
  const { view } = read.line;
  if (!view) return read;
  const rows = (step: number): Rows =>
    read
      .rows(step)
      .map(view.rowOf)
      .sort((a, b) => a - b) as Rows;
  const apart = Math.max(1, Math.abs(view.rowOf(1) - view.rowOf(0)));
  return resolve({ line: view.line, rows, holds: read.holds && read.holds * apart });
}

/** How an entry point packs and unpacks samples. Small entries leave out some formats and shortcuts. */
export interface Packing {
  unpack(graph: Graph, request: Request, planes: Line[], pixelStrides: number[]): Samples[];
  pack(graph: Graph, colors: Samples[], alpha: Samples | undefined): Line[];
  splitMacropixels?(graph: Graph, colors: Samples[], macropixels: number): Samples[];
  shuffleKernel: ShuffleVariant;
  /** `interleave` by a kernel that is quicker than the general shuffle, if there is one. */
  shortcut(
    graph: Graph,
    channels: (Samples | undefined)[],
    bytes: number,
    count: number,
    shift: number,
  ): Line | undefined;
  /** A box filter's sums, quicker than by the general filters. */
  sumBlocks?(
    graph: Graph,
    input: { samples: Samples; count: number; resampling: Resampling },
    sumBytes: number,
  ): Line;
}

/** Collects the stages of a conversion. Each step of the plan gets a view of it with its own job. */
export class Graph<Of extends Job = Job> {
  readonly job: Of;
  readonly workspace: Workspace;
  readonly packing: Packing;
  readonly kernels: Kernels;
  /** The size of the step's target. */
  readonly width: number;
  readonly height: number;
  /** Each stage comes after the stages that it reads from. */
  readonly stages: Stage[];
  /** Stands in for an optional input. Its rows are at address 0, which a kernel takes to mean none. */
  readonly absent: Line;

  private readonly made: Map<object, Map<unknown, unknown>>;

  constructor(job: Of, workspace: Workspace, packing: Packing, before?: Graph) {
    this.job = job;
    this.workspace = workspace;
    this.packing = packing;
    this.kernels = workspace.kernels;
    this.width = job.target.width;
    this.height = job.target.height;
    this.stages = before?.stages ?? [];
    this.absent = before?.absent ?? new Line(0);
    this.made = before?.made ?? new Map();
  }

  /** The same graph, for the stages of another step. */
  under<Next extends Job>(job: Next): Graph<Next> {
    return new Graph(job, this.workspace, this.packing, this);
  }

  /** How the step writes its target. */
  get layout(): ChannelLayout {
    return layoutOf(this.job.target);
  }

  /** Adds a stage that makes one row at a time. */
  stage(rowBytes: number, reads: (Line | Read)[], fill: Fill): Line {
    const line = new Line(rowBytes);
    line.fill = fill;
    this.stages.push({ outputs: [{ line, shift: 0 }], reads: reads.map(resolve) });
    return line;
  }

  /**
   * Adds a stage that makes several rows in each step. `run` must claim them all. `top` and `bottom`
   * are the step's first and last row of pixels, which are one row at the end of an odd height.
   */
  jointStage(
    sizes: Output[],
    reads: (Line | Read)[],
    run: (step: number, top: number, bottom: number) => void,
  ): Line[] {
    const stepShift = Math.max(...sizes.map(({ shift }) => shift));
    const lastRow = this.height - 1;
    const outputs = sizes.map(({ rowBytes, shift }) => {
      const line = new Line(rowBytes);
      line.fill = (_, y) => {
        const step = y >> shift;
        run(step, step << stepShift, Math.min(((step + 1) << stepShift) - 1, lastRow));
      };
      return { line, shift };
    });
    this.stages.push({ outputs, reads: reads.map(resolve) });
    return outputs.map(({ line }) => line);
  }

  /** Step n reads rows 2n and 2n + 1, or only row n if `shift` is 0. */
  rowPairs(line: Line, shift = 1, lastRow = this.height - 1): Read {
    return { line, rows: (step) => [step << shift, Math.min((step << shift) + shift, lastRow)] };
  }

  /** Calls `make` once for each `source` (a line or a filter) and `key`, and shares the result. */
  once<Made>(source: object, key: unknown, make: () => Made): Made {
    const derived = this.made.get(source) ?? new Map<unknown, unknown>();
    this.made.set(source, derived);
    if (!derived.has(key)) derived.set(key, make());
    return derived.get(key) as Made;
  }

  /** The line with row `y` taken from row `rowOf(y)`, `offset` bytes in. Nothing is copied. */
  remap(line: Line, rowOf: (y: number) => number, offset = 0): Line {
    const remapped = new Line(line.rowBytes - offset);
    remapped.view = { line, rowOf, offset };
    return remapped;
  }

  /** Samples that all have one value. */
  constant(value: number, bytes: number): Samples {
    const Row = bytes === 1 ? Uint8Array : bytes === 2 ? Uint16Array : Uint32Array;
    const row = new Row(Math.max(this.width, this.job.source.width) + 16).fill(value);
    const line = new Line(row.byteLength);
    line.place(this.workspace.store(row), 0);
    return tightSamples(line, bytes);
  }
}
