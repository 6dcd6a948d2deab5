import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export interface Engine {
  /** Such as "Node 24.16.0". */
  name: string;
  program: string;
  /** What goes before a script's path. */
  flags: string[];
}

const PROGRAMS = ['node', 'deno', 'bun'];

/** Each words its version in its own way: "v24.16.0", "deno 2.8.0 (stable…)" and "1.3.11". */
function engineAt(program: string): Engine {
  const printed = execFileSync(program, ['--version'], { encoding: 'utf8' });
  const [, prefix, version] = /^(v|deno |)(\d+\.\d+\.\d+)/.exec(printed) ?? [];
  if (!version) throw new Error(`${program} is not Node, Deno or Bun`);
  if (prefix === 'deno ') {
    return { name: `Deno ${version}`, program, flags: ['run', '--allow-read', '--allow-write'] };
  }
  return { name: `${prefix ? 'Node' : 'Bun'} ${version}`, program, flags: [] };
}

function programsOnPath(): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return PROGRAMS.flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .filter(existsSync)
    .map((path) => realpathSync(path));
}

/** This Node, then the engines named, then those on PATH. A version counts once. */
export function findEngines(named: string[]): Engine[] {
  const engines = [...new Set([process.execPath, ...named, ...programsOnPath()])].map(engineAt);
  return engines.filter(({ name }, at) => engines.findIndex((each) => each.name === name) === at);
}
