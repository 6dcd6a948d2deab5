// The thread behind run-in-thread.ts. It is JavaScript because Node loads it, not Vitest.

import { Readable, Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';

const { port, finished } = workerData;
let runCount = 0;

function collector(chunks) {
  return new Writable({
    write(chunk, _, done) {
      chunks.push(Buffer.from(chunk));
      done();
    },
  });
}

/** The bytes in pieces, as a pipe delivers them. */
function* piped(bytes, size = 65_536) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

function fail(error) {
  process.stderr.write(`${error?.stack ?? error}\n`);
  process.exitCode = 1;
}

process.on('uncaughtException', fail);

port.on('message', async ({ script, args, input }) => {
  const [stdout, stderr] = [[], []];
  const streams = {
    stdin: Readable.from(piped(Buffer.from(input)), { objectMode: false }),
    stdout: collector(stdout),
    stderr: collector(stderr),
  };
  for (const [name, value] of Object.entries(streams))
    Object.defineProperty(process, name, { value, configurable: true });
  process.argv = [process.execPath, script, ...args];
  process.exitCode = 0;

  // A new query runs the script afresh, while the modules that it imports stay loaded.
  await import(`${pathToFileURL(script)}?${runCount++}`).catch(fail);
  await setImmediate();

  port.postMessage({
    status: process.exitCode,
    stdout: Buffer.concat(stdout),
    stderr: Buffer.concat(stderr),
  });
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
});
