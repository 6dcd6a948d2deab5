import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { folderWith } from '../../entries/sharp/folder.js';
import { noiseFrame } from '../../support/frames.js';
import { runInThread } from '../../support/run-in-thread.js';

export const CLI = resolve('build/dist/cli.js');

/** A process for each command takes several times as long, so it is left to SPAWN_CLI=1. */
const runNode = process.env.SPAWN_CLI
  ? (args, options) => spawnSync(process.execPath, args, options)
  : runInThread;

function argumentsOf(command) {
  return [CLI, ...(Array.isArray(command) ? command : command.split(' '))];
}

/** A folder with these files, in which to run the built command line. */
export function workspace(files = {}) {
  const folder = folderWith(files);
  // Node reads any extra certificates at each start, which can double the time of a run.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const options = { cwd: folder.root, env, maxBuffer: 2 ** 28 };
  const finish = ({ status, stdout, stderr }) => ({ status, stdout, stderr: String(stderr) });
  const run = (command, input?) => finish(runNode(argumentsOf(command), { ...options, input }));
  return {
    ...folder,
    run,
    succeed(command, input?) {
      const result = run(command, input);
      expect(result.status, result.stderr).toBe(0);
      return result;
    },
    /** This and `shell` always start a process, with its own descriptors and signals. */
    start: (command) => spawn(process.execPath, argumentsOf(command), options),
    /** Runs a bash script in which `lumachroma` is the built command line. */
    shell(script) {
      const prelude = 'set -o pipefail; lumachroma() { "$0" "$CLI" "$@"; }';
      const settings = { ...options, env: { ...env, CLI } };
      return finish(spawnSync('bash', ['-c', `${prelude}; ${script}`, process.execPath], settings));
    },
  };
}

export function noiseClip(format, width, height, count) {
  return Array.from({ length: count }, (_, index) => noiseFrame(format, width, height, index + 1));
}

export function joined(frames) {
  return Buffer.concat(frames.map((frame) => frame.data ?? frame));
}
