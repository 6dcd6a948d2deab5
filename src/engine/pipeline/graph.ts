import type { Plan } from '../plan/plan.js';
import type { Kernels } from '../wasm/kernels.js';
import type { Workspace } from '../wasm/workspace.js';
import { Line, type Samples, tightSamples } from './line.js';

/** The stages of one conversion while they are put together. */
export class Graph {
  readonly plan: Plan;
  readonly workspace: Workspace;
  readonly kernels: Kernels;
  readonly width: number;
  readonly height: number;
  /** Every line that a stage fills. */
  readonly lines: Line[] = [];

  constructor(plan: Plan, workspace: Workspace) {
    this.plan = plan;
    this.workspace = workspace;
    this.kernels = workspace.kernels;
    this.width = plan.request.rect.width;
    this.height = plan.request.rect.height;
  }

  /** A line that may write straight into the target if it `isTidy`. */
  line(rowBytes: number, isTidy = false): Line {
    const line = new Line(rowBytes, isTidy);
    this.lines.push(line);
    return line;
  }

  /** Samples that all have one value. */
  constant(value: number, bytes: number): Samples {
    const Row = bytes === 1 ? Uint8Array : bytes === 2 ? Uint16Array : Uint32Array;
    const row = new Row(this.width + 16).fill(value);
    const line = new Line(row.byteLength, false);
    line.place(this.workspace.store(row), 0);
    return tightSamples(line, bytes);
  }
}

/** The samples with row `y` taken from row `rowOf(y)`. Nothing is copied. */
export function mapRows(samples: Samples, rowOf: (y: number) => number): Samples {
  const line = new Line(samples.line.rowBytes, false);
  line.forget();
  line.fill = (y) => line.place(samples.line.row(rowOf(y)), 0);
  return { ...samples, line };
}
