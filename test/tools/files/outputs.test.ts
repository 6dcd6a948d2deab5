import { expect, test } from 'vitest';
import { workspace } from '../cli/run.js';

const COPY = 'lumachroma convert in.raw --from rgb24 --size 1x1 --to rgb24 --quiet';

function run(script) {
  const cli = workspace({ 'in.raw': 'abcdef', log: 'before ' });
  const { status, stdout, stderr } = cli.shell(script);
  const log = Buffer.from(cli.read('log')).toString();
  return { cli, status, stdout: String(stdout), stderr, log };
}

test
  .runIf(process.platform === 'linux')
  .each([
    `${COPY} /dev/fd/1 >> log`,
    `${COPY} /proc/self/fd/1 --force >> log`,
    `${COPY} /dev/stderr --force 2>> log`,
    `ln -s /dev//./stdout link; ${COPY} link --force >> log`,
    `${COPY} /proc/thread-self/fd/3 3>> log`,
    `exec 3>> log; ${COPY} /proc/$$/fd/3 --force; exit $?`,
    `{ printf 'before ' >&3; ${COPY} /dev/fd/3; } 3> log`,
    `${COPY} /dev/fd/3 3>&1 | cat >> log`,
  ])('a descriptor is added to: %s', (script) => {
  expect(run(script)).toMatchObject({ status: 0, stderr: '', log: 'before abcdef' });
});

test.runIf(process.platform === 'linux').each([
  [`${COPY} /dev/stdin --force < log`, /bad file descriptor/],
  [`${COPY} /dev/fd/3 3>> in.raw`, /it is the input/],
  [`${COPY} /dev/fd/200`, /descriptor 200 is not open/],
  [`ln -s log 0.raw; ln -s log 1.raw; ${COPY} %d.raw --force`, /same file as "0.raw"/],
])('is refused: %s', (script, message) => {
  const stderr = expect.stringMatching(message);
  expect(run(script)).toMatchObject({ status: 1, stderr, log: 'before ' });
});

test('a link to a file that is yet to be made stays a link', () => {
  const script = `ln -s real link; ${COPY} link && readlink link && cat real`;
  expect(run(script)).toMatchObject({ status: 0, stdout: 'real\nabcdef' });
});
