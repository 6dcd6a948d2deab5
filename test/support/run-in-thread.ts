import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

const TIMEOUT_MS = 60_000;

let thread: ReturnType<typeof startThread> | undefined;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('./script-thread.js', import.meta.url), {
    workerData: { port: port2, finished },
    transferList: [port2],
    execArgv: [],
  });
  worker.unref();
  return { worker, port: port1, finished };
}

/**
 * Like `spawnSync` of Node with a script, but in a thread that is kept, so that Node, sharp and the
 * kernels start only once. The script gets streams, not descriptors, and no signals.
 */
export function runInThread([script, ...args]: string[], { cwd, input = '' }) {
  thread ??= startThread();
  const { worker, port, finished } = thread;
  const home = process.cwd();
  // Threads share one working folder, and this one does nothing until the script is done.
  process.chdir(cwd);
  try {
    Atomics.store(finished, 0, 0);
    port.postMessage({ script, args, input });
    if (Atomics.wait(finished, 0, 0, TIMEOUT_MS) === 'timed-out') {
      worker.terminate();
      thread = undefined;
      throw new Error(`This did not finish: ${script} ${args.join(' ')}`);
    }
  } finally {
    process.chdir(home);
  }
  const { status, stdout, stderr } = receiveMessageOnPort(port).message;
  return { status, stdout: Buffer.from(stdout), stderr: Buffer.from(stderr) };
}
