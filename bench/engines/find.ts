import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { browserNamed } from './browsers.js';
import type { Outcome } from './time-order.js';

export interface Engine {
  /** Such as "Node 24.16.0". */
  name: string;
  /** Times the orders in the suite's folder, in a new process. */
  time(folder: string): Promise<Outcome[]>;
}

const PROGRAMS = ['node', 'deno', 'bun'];

/** Each words its version in its own way: "v24.16.0", "deno 2.8.0 (stable…)" and "1.3.11". */
function engineAt(program: string): Engine {
  const printed = execFileSync(program, ['--version'], { encoding: 'utf8' });
  const [, prefix, version] = /^(v|deno |)(\d+\.\d+\.\d+)/.exec(printed) ?? [];
  if (!version) throw new Error(`${program} is not Node, Deno or Bun`);
  const isDeno = prefix === 'deno ';
  const flags = isDeno ? ['run', '--allow-read', '--allow-write'] : [];
  const path = existsSync(program) ? resolve(program) : program;
  return {
    name: `${isDeno ? 'Deno' : prefix ? 'Node' : 'Bun'} ${version}`,
    time: async (cwd) =>
      JSON.parse(execFileSync(path, [...flags, 'timer.js'], { cwd, encoding: 'utf8' })),
  };
}

function programsOnPath(): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return PROGRAMS.flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .filter(existsSync)
    .map((path) => realpathSync(path));
}

/** This Node, then the engines named, then those on PATH. A version counts once. */
export async function findEngines(named: string[]): Promise<Engine[]> {
  const engines: Engine[] = [];
  for (const word of new Set([process.execPath, ...named, ...programsOnPath()]))
    engines.push((await browserNamed(word)) ?? engineAt(word));
  return engines.filter(({ name }, at) => engines.findIndex((each) => each.name === name) === at);
}
