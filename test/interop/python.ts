import { spawnSync } from 'node:child_process';

/** Debian's python3-pil serves the system's Python, which need not be the first on PATH. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

/** Runs a script, with `data` holding the input's bytes, and returns what it passes to `write`. */
export function python(script, input) {
  const start = 'import sys\ndata, write = sys.stdin.buffer.read(), sys.stdout.buffer.write\n';
  const { error, status, stdout, stderr } = spawnSync(PYTHON, ['-c', start + script], {
    input,
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return new Uint8Array(stdout);
  throw new Error(
    `These tests need ${PYTHON} (or PYTHON), python3-pil and libyuv0: ${error ?? stderr}`,
  );
}
