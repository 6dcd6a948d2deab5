// The packed package on Deno and Bun.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ENTRIES, POOLED, RESULTS, run, useProject } from '../package/project.js';
import { findProgram } from '../support/find-program.js';

const RUNTIMES = { deno: ['run', '--allow-all'], bun: [] };

const RED_Y4M = Buffer.from('YUV4MPEG2 W1 H1 F25:1 C444\nFRAME\n\x51\x5a\xf0', 'latin1');

const everywhere = ["(await import('./results.js')).results()", RESULTS];

/** For each entry, an expression that uses it in the app's folder, and its value. */
const USES = {
  lumachroma: everywhere,
  'lumachroma/datasheet': everywhere,
  'lumachroma/y4m': everywhere,
  'lumachroma/web': everywhere,
  'lumachroma/tensor': everywhere,
  'lumachroma/draw': everywhere,
  'lumachroma/compare': everywhere,
  'lumachroma/lite': everywhere,
  'lumachroma/sharp': ["(await import('./image.js')).throughPng()", RESULTS.i420],
  'lumachroma/parallel': ["(await import('./pooled.js')).pooled()", POOLED],
};

const project = useProject();
beforeAll(() => writeFileSync(join(project.folder, 'red.y4m'), RED_Y4M));

test('every entry has a use', () => {
  expect(Object.keys(USES).sort()).toEqual(ENTRIES.toSorted());
});

describe.each(Object.entries(RUNTIMES))('%s', (name, flags) => {
  /** Runs a line of bash, in which `runtime` and `lumachroma` are commands that can't hang. */
  function shell(line: string): string {
    const script = `set -eo pipefail
      export DENO_NO_UPDATE_CHECK=1 DO_NOT_TRACK=1
      runtime() { timeout -k 1 20 "$0" ${flags.join(' ')} "$@"; }
      lumachroma() { runtime node_modules/lumachroma/build/dist/cli.js "$@"; }
      rm -f out.* pipe
      ${line}`;
    return run(project.folder, 'bash', '-c', script, findProgram(name.toUpperCase(), [name]));
  }

  function evaluate(entry: string, expression: string) {
    const script = `import * as entry from '${entry}';
      console.log(JSON.stringify(await (${expression})));`;
    writeFileSync(join(project.folder, 'use.js'), script);
    return JSON.parse(shell('runtime use.js'));
  }

  test.each(Object.entries(USES))('%s', (entry, [expression, value]) => {
    expect(evaluate(entry, expression)).toEqual(value);
  });

  test('a program lives on after closing its pools', () => {
    const rounds = `(async () => {
      const { pooled } = await import('./pooled.js');
      for (let round = 0; round < 10; round++) await pooled();
      await new Promise((resolve) => setTimeout(resolve, 500));
      return pooled();
    })()`;
    expect(evaluate('lumachroma/parallel', rounds)).toEqual(POOLED);
  });

  test.each([
    'lumachroma convert red.y4m out.yuv --to I420',
    'lumachroma convert red.y4m out.png; lumachroma convert out.png out.yuv --to I420',
    'cat red.y4m | lumachroma convert - - --to I420 | cat > out.yuv',
    'lumachroma convert <(cat red.y4m) out.yuv --to I420',
    'mkfifo pipe; timeout 30 cp red.y4m pipe & lumachroma convert pipe out.yuv --to I420',
    // The writer stays, and sends no more.
    'mkfifo pipe; exec 3<> pipe; cat red.y4m >&3; lumachroma convert pipe out.yuv --to I420 --frames 0',
  ])('%s', (line) => {
    shell(line);
    expect([...readFileSync(join(project.folder, 'out.yuv'))]).toEqual(RESULTS.i420);
  });

  test('a slow reader gets all of a large output', () => {
    const frames = 'head -c 3000000 /dev/zero';
    const convert = 'lumachroma convert - - --from rgb24 --size 500x500 --to RGBA';
    expect(Number(shell(`${frames} | ${convert} | { sleep 1; wc -c; }`))).toBe(4_000_000);
  });

  test('the benchmark runs, and names the engine', () => {
    const { machine, results } = JSON.parse(shell('lumachroma bench --to I420 --size cif --json'));
    expect(machine.engine.toLowerCase()).toContain(name);
    expect(results.at(-1)).toMatchObject({ name: 'pool', threads: machine.cores });
  });

  test('the command line says why it cannot read a file', () => {
    expect(() => shell('lumachroma convert absent.y4m out.png')).toThrow(/no such file/i);
  });
});
