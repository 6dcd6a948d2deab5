import type { Kernel } from '../../types/options.js';
import type { Planner } from '../engine.js';
import type { Packing } from '../pipeline/graph.js';
import type { Request } from '../request/request.js';
import { describePicture } from './picture.js';
import type { Step } from './step.js';

/** What to compute and on which kernels. */
export interface Plan {
  request: Request;
  steps: Step[];
  packing: Packing;
  /** 'lut' if any step runs on the tables. */
  kernel: Kernel;
  /** Whether a row of the target takes other rows of the source than its own. */
  movesRows: boolean;
}

function kernelsOf(steps: Step[]): Kernel[] {
  return steps.flatMap(({ kernel, branches }) => kernel ?? kernelsOf(branches?.flat() ?? []));
}

export function makePlan({ planSteps, packing }: Planner, request: Request): Plan {
  const steps = planSteps(request);
  const kernels = kernelsOf(steps);
  const isLut = kernels.length > 0 ? kernels.includes('lut') : request.kernel === 'lut';
  const movesRows = steps.some((step) => step.movesRows);
  return { request, steps, packing, kernel: isLut ? 'lut' : 'simd', movesRows };
}

function rowsOf(steps: Step[], indent = ''): string[][] {
  return steps.flatMap(({ name, job, branches = [] }) => [
    ...branches.flatMap((branch) => rowsOf(branch, `${indent}  `)),
    [indent + name, describePicture(job.target)],
  ]);
}

/** A line for each step, with what it hands on. */
export function describePlan({ request, steps }: Plan): string {
  const read = [`read ${request.source.format.name}`, describePicture(steps[0].job.source)];
  const rows = [read, ...rowsOf(steps)];
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, picture]) => `${name.padEnd(width)}  ${picture}`).join('\n');
}
