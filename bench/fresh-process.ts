// Figures that only a process of its own can give.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { builtEntry } from './built.js';

/** The built package's address, quoted for a script's `import()`. */
export const ENTRY = JSON.stringify(builtEntry('index'));
const SCRIPT = 'build/bench-process.mjs';

/**
 * Source text that defines `peakKiB()`, the process's peak resident memory. Linux counts the
 * parent's memory at the fork into maxRSS, which hides any smaller peak, but not into VmHWM.
 */
export const DEFINE_PEAK = `
  import { existsSync, readFileSync } from 'node:fs';
  const status = '/proc/self/status';
  const peakKiB = () => existsSync(status)
    ? Number(/VmHWM:\\s*(\\d+)/.exec(readFileSync(status, 'utf8'))[1])
    : process.resourceUsage().maxRSS;`;

/** Runs a script that leaves `figure`, and a `frame` whose first byte must be `white`. */
export function figureOf<Figure = number>(
  script: string,
  white = 235,
  flags: string[] = [],
): Figure {
  writeFileSync(SCRIPT, `${script}\nconsole.log(JSON.stringify([figure, frame.data[0]]));`);
  const output = execFileSync(process.execPath, [...flags, SCRIPT], { encoding: 'utf8' });
  const [figure, first] = JSON.parse(output);
  if (first !== white) throw new Error(`White came out as ${first}, not ${white}`);
  return figure;
}
