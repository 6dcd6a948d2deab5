// Times and weighs whole programs: the built command line, and ffmpeg.

import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { quantile } from '../src/tools/cli/bench/measure.js';
import { builtEntry } from './built.js';
import { DEFINE_PEAK } from './fresh-process.js';

export const CLI = fileURLToPath(builtEntry('cli'));

const PRINT_PEAK = `data:text/javascript,${encodeURIComponent(`${DEFINE_PEAK}
  import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(1, String(peakKiB())));
`)}`;

type Input = AsyncIterable<Uint8Array> | [];

export function hasFfmpeg(): boolean {
  return spawnSync('ffmpeg', ['-version']).status === 0;
}

/** Runs a program to its end, and returns what it printed. */
async function run(command: string[], input: Input = []): Promise<string> {
  const child = spawn(command[0], command.slice(1), { stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  const [code, output] = await Promise.all([
    ended,
    text(child.stdout),
    pipeline(input, child.stdin),
  ]);
  if (code !== 0) throw new Error(`${command.join(' ')} ended with ${code}`);
  return output;
}

/** The peak memory of a command that starts with Node, in MB. */
export async function peakOf([node, ...rest]: string[], input?: Input): Promise<number> {
  const kibibytes = Number(await run([node, '--import', PRINT_PEAK, ...rest], input));
  return Math.round(kibibytes * 1.024e-3);
}

/** Each command's median wall time in ms. `afterRun` is given its index, and is not timed. */
export async function medianTimes(
  commands: string[][],
  rounds: number,
  afterRun: (index: number) => Promise<void>,
): Promise<number[]> {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    // Whoever runs first meets a colder page cache, so the order alternates.
    const turns = [...commands.entries()];
    for (const [index, command] of round % 2 ? turns.reverse() : turns) {
      const start = performance.now();
      await run(command);
      times[index].push(performance.now() - start);
      await afterRun(index);
    }
  }
  return times.map((each) => Math.round(quantile(each, 0.5)));
}

/** The folder goes when `use` ends, or at Ctrl-C. */
export async function inTemporaryFolder<Result>(
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'lumachroma-bench-'));
  const cleanUp = (): void => rmSync(folder, { recursive: true, force: true });
  const interrupt = (): void => {
    cleanUp();
    process.kill(process.pid, 'SIGINT');
  };
  process.once('SIGINT', interrupt);
  try {
    return await use(folder);
  } finally {
    process.off('SIGINT', interrupt);
    cleanUp();
  }
}
