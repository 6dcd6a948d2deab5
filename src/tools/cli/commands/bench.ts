import { createConverter } from '../../../entries/main/api.js';
import { type Job, jobsOf } from '../bench/job.js';
import { machineText, thisMachine } from '../bench/machine.js';
import { errorText, MEGAPIXELS, markdownOf, type Row } from '../bench/report.js';
import { type Result, resultsOf } from '../bench/results.js';
import { waysOf } from '../bench/ways.js';
import { describe } from '../color/sides.js';
import type { Flags } from '../flags.js';
import { progressBar, Reporter } from '../reporter.js';
import { printLines } from './table.js';

function titleOf({ request: { source, rect, target } }: Job): string {
  return `${describe({ ...source, width: rect.width, height: rect.height })} → ${describe(target)}`;
}

function rowOf(result: Result): Row {
  const { name, threads } = result;
  return {
    '': threads > 1 ? `${name} of ${threads}` : name,
    ms: result.ms,
    '± %': Math.round(100 * result.spread),
    fps: result.fps,
    [MEGAPIXELS]: result.megapixelsPerSecond,
    'GB/s': result.gigabytesPerSecond,
    kernel: result.kernel,
    'off by': errorText(result),
  };
}

/** The results of each job. */
async function timeJobs(jobs: Job[], reporter: Reporter): Promise<Result[][]> {
  // Imported here, so that the other commands start without it.
  const { createPool } = await import('../../../entries/parallel/index.js');
  const pool = await createPool();
  const results: Result[][] = [];
  try {
    for (const [index, job] of jobs.entries()) {
      const showProgress = (share: number): void =>
        reporter.drawProgress(
          `${progressBar((index + share) / jobs.length)}  ${job.source.format} → ${job.target.format}`,
        );
      showProgress(0);
      const ways = await waysOf(job, pool);
      results.push(await resultsOf(job, ways, showProgress));
      for (const way of ways) way.dispose();
    }
    return results;
  } finally {
    reporter.eraseProgress();
    await pool.close();
  }
}

export async function benchCommand(flags: Flags): Promise<void> {
  const jobs = jobsOf(flags);
  const results = await timeJobs(jobs, new Reporter(flags.quiet));
  const machine = thisMachine();
  const tables = jobs.map((job, index) => {
    const table = markdownOf({ title: titleOf(job), rows: results[index].map(rowOf) });
    const plan = createConverter(job.source, job.target, job.options).describe();
    return `${table}\n${plan.replace(/^/gm, '    ')}\n`;
  });
  const text = flags.json
    ? JSON.stringify({ machine, results: results.flat() }, undefined, 2)
    : [`${machineText(machine)}\n`, ...tables].join('\n').trimEnd();
  await printLines(text.split('\n'));
}
