import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ENTRIES, evaluate, gitUrl, POOLED, RESULTS, run, tarball, useProject } from './project.js';

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_, origin) => {
  const project = useProject(origin);

  test('import works', () => {
    const expression = "import('./results.js').then(({ results }) => results())";
    expect(evaluate(project.folder, 'module', expression)).toEqual(RESULTS);
  });

  test('a pool starts its workers', () => {
    const expression = "import('./pooled.js').then(({ pooled }) => pooled())";
    expect(evaluate(project.folder, 'module', expression)).toEqual(POOLED);
  });

  test('require works', () => {
    const red = "{ format: 'RGB', width: 1, height: 1, data: Buffer.from([255, 0, 0]) }";
    const expression = `[...require('lumachroma').convert(${red}, 'I420').data]`;
    expect(evaluate(project.folder, 'commonjs', expression)).toEqual(RESULTS.i420);
  });

  test.each(ENTRIES)('require and import give one %s', (entry) => {
    const expression = `import('${entry}').then((imported) =>
      Object.entries(require('${entry}')).map(([name, value]) => value === imported[name]))`;
    expect(new Set(evaluate(project.folder, 'commonjs', expression))).toEqual(new Set([true]));
  });

  test('the command line converts a raw file to an image and back', () => {
    const lumachroma = (...args) => run(project.folder, 'npx', '--no', 'lumachroma', ...args);
    writeFileSync(join(project.folder, 'red_1x1.rgb'), Uint8Array.of(255, 0, 0));
    lumachroma('convert', 'red_1x1.rgb', 'red.png', '--from', 'RGB', '--size', '1x1');
    lumachroma('convert', 'red.png', 'red.yuv', '--to', 'I420');
    expect([...readFileSync(join(project.folder, 'red.yuv'))]).toEqual(RESULTS.i420);
  });
});

describe('installed globally from a git URL', () => {
  const project = useProject(gitUrl, '--global', '--install-links', '--prefix=global');

  test('the command line runs', () => {
    expect(run(project.folder, 'global/bin/lumachroma', 'formats')).toContain('NV12');
  });

  test('without --install-links, which npm needs for this, the install says so', () => {
    const install = () =>
      run(project.folder, 'npm', 'install', '--global', '--prefix=other', project.origin);
    expect(install).toThrow('npm install --global --install-links');
  });
});

describe('installed without optional dependencies', () => {
  const project = useProject(tarball, '--omit=optional');

  test('lumachroma/sharp loads, and says how to install sharp', () => {
    const expression = `import('lumachroma/sharp')
      .then(({ readImage }) => readImage(new Uint8Array(8), 'I420')).catch(({ message }) => message)`;
    expect(evaluate(project.folder, 'module', expression)).toMatch(/npm install sharp/);
  });
});
