import type { Kernel } from '../../types/options.js';
import type { Graph } from '../pipeline/graph.js';
import type { Samples } from '../pipeline/line.js';
import type { Job } from './job.js';

/** One step of a plan. It holds no memory until it is staged. */
export interface Step<Of extends Job = Job> {
  /** What it does, in a few words. */
  name: string;
  job: Of;
  /** Set where it has a choice of kernels. */
  kernel?: Kernel;
  /** Whether a row of its target takes other rows of its source than its own. */
  movesRows?: boolean;
  /** The plans that it runs, as for each field of a frame. */
  branches?: Step[][];
  /** Adds its stages to the graph: from its source's channels to its target's. */
  stage(graph: Graph<Of>, channels: Samples[]): Samples[];
}

export function stageSteps(graph: Graph, steps: Step[], channels: Samples[]): Samples[] {
  return steps.reduce((given, step) => step.stage(graph.under(step.job), given), channels);
}
