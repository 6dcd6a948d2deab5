// The same jobs on Node, Deno and Bun, side by side.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { builtEntry } from '../built.js';
import { type Engine, findEngines } from '../engines/find.js';
import { type EngineJob, engineJobs } from '../engines/jobs.js';
import type { Order } from '../engines/timer.js';
import { geometricMean } from '../measure.js';
import type { Row, Selection, Table } from '../report.js';

/** The engines take turns, each time in a new process, so that a slow spell falls on all alike. */
const ROUNDS = 3;
const TURN_MS = 120;

function orderOf({ recipe, input }: EngineJob, stem: string): Order {
  const { entry, ...call } = recipe;
  const [inputPath, outputPath] = [`${stem}.in`, `${stem}.out`];
  writeFileSync(inputPath, input());
  return { ...call, entryUrl: builtEntry(entry), inputPath, outputPath, ms: TURN_MS };
}

/** Holds a job's first output to the oracle, and every later one to the first. */
function outputChecker({ title, check }: EngineJob): (output: Uint8Array, engine: Engine) => void {
  let first: { hash: string; name: string } | undefined;
  return (output, { name }) => {
    const hash = createHash('sha256').update(output).digest('hex');
    if (!first) check(output);
    first ??= { hash, name };
    if (hash !== first.hash) throw new Error(`${title} differs between ${first.name} and ${name}`);
  };
}

/** For each job, each engine's best time. */
function bestTimes(jobs: EngineJob[], engines: Engine[], folder: string): number[][] {
  const [timer, ordersPath] = ['timer.mjs', 'orders.json'].map((name) => join(folder, name));
  buildSync({ entryPoints: ['bench/engines/timer.ts'], outfile: timer });
  const orders = jobs.map((job, index) => orderOf(job, join(folder, String(index))));
  writeFileSync(ordersPath, JSON.stringify(orders));
  const checkers = jobs.map(outputChecker);
  const best = jobs.map(() => engines.map(() => Number.POSITIVE_INFINITY));
  for (let round = 0; round < ROUNDS; round++) {
    engines.forEach((engine, column) => {
      const printed = execFileSync(engine.program, [...engine.flags, timer, ordersPath]);
      JSON.parse(String(printed)).forEach((ms: number, row: number) => {
        checkers[row](readFileSync(orders[row].outputPath), engine);
        best[row][column] = Math.min(best[row][column], ms);
      });
    });
  }
  return best;
}

function tablesOf(jobs: EngineJob[], engines: Engine[], times: number[][], size: string): Table[] {
  const rowOf = (job: string, cells: number[]): Row => ({
    job,
    ...Object.fromEntries(engines.map(({ name }, column) => [name, cells[column]])),
  });
  const rowsOf = (grid: number[][]): Row[] => jobs.map(({ title }, row) => rowOf(title, grid[row]));
  const timeTable = { title: `Engines: best time in ms, ${size}`, rows: rowsOf(times) };
  if (engines.length === 1) return [timeTable];

  const ratios = times.map((row) => row.map((ms) => ms / row[0]));
  const columns = engines.map((_, column) => ratios.map((row) => row[column]));
  const largest = columns.map((column) => Math.max(...column));
  const rows = [
    ...rowsOf(ratios),
    rowOf('geometric mean', columns.map(geometricMean)),
    rowOf('largest', largest),
  ];
  return [timeTable, { title: `Engines: time over that of ${engines[0].name}, ${size}`, rows }];
}

/** Zero copy, on this Node, on the programs in `engine`, and on every engine on PATH. */
export function enginesSuite({ size, only, engine }: Selection & { engine?: string[] }): Table[] {
  const engines = findEngines(engine ?? []);
  const jobs = engineJobs(size).filter(({ key }) => only?.test(key) ?? true);
  if (jobs.length === 0) return [{ title: 'Engines', rows: [] }];
  const folder = mkdtempSync(join(tmpdir(), 'lumachroma-engines-'));
  try {
    const times = bestTimes(jobs, engines, folder);
    return tablesOf(jobs, engines, times, `${size.width}×${size.height}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
