// The same jobs on Node, Deno, Bun and in browsers, side by side.

import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { type Engine, findEngines } from '../engines/find.js';
import { type EngineJob, engineJobs } from '../engines/jobs.js';
import type { Order } from '../engines/time-order.js';
import { geometricMean } from '../measure.js';
import type { Row, Selection, Table } from '../report.js';

/** The engines take turns, each time in a new process, so that a slow spell falls on all alike. */
const ROUNDS = 3;
const TURN_MS = 120;

/** Puts all that an engine needs in one folder, which a browser can be served. */
function writeOrders(jobs: EngineJob[], folder: string): void {
  cpSync('build/dist', join(folder, 'dist'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const entryPoints = ['bench/engines/timer.ts', 'bench/engines/page-timer.ts'];
  buildSync({ entryPoints, bundle: true, format: 'esm', platform: 'node', outdir: folder });
  const orders = jobs.map(({ recipe, input }, row): Order => {
    writeFileSync(join(folder, `${row}.in`), input());
    return { ...recipe, stem: String(row), ms: TURN_MS };
  });
  writeFileSync(join(folder, 'orders.json'), JSON.stringify(orders));
}

/** For each job, each engine's best time. Its first output is held to the oracle, and every later one to the first. */
async function bestTimes(
  jobs: EngineJob[],
  engines: Engine[],
  folder: string,
): Promise<number[][]> {
  const hashes: string[] = [];
  const best = jobs.map(() => engines.map(() => Number.POSITIVE_INFINITY));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [column, engine] of engines.entries()) {
      for (const [row, { ms, hash }] of (await engine.time(folder)).entries()) {
        const { title, check } = jobs[row];
        if (!hashes[row]) check(readFileSync(join(folder, `${row}.out`)));
        hashes[row] ??= hash;
        if (hash !== hashes[row])
          throw new Error(`${title} differs between ${engines[0].name} and ${engine.name}`);
        best[row][column] = Math.min(best[row][column], ms);
      }
    }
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

/** Zero copy, on this Node, on the programs and browsers in `engine`, and on every engine on PATH. */
export async function enginesSuite({
  size,
  only,
  engine,
}: Selection & { engine?: string[] }): Promise<Table[]> {
  const engines = await findEngines(engine ?? []);
  const jobs = engineJobs(size).filter(({ key }) => only?.test(key) ?? true);
  if (jobs.length === 0) return [{ title: 'Engines', rows: [] }];
  const folder = mkdtempSync(join(tmpdir(), 'lumachroma-engines-'));
  try {
    writeOrders(jobs, folder);
    const times = await bestTimes(jobs, engines, folder);
    return tablesOf(jobs, engines, times, `${size.width}×${size.height}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
