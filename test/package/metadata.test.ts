import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { run, tool, useProject } from './project.js';

const project = useProject();

test('publint finds nothing', () => {
  expect(run('.', tool('publint'), 'run', project.origin, '--strict')).toContain('All good');
});

test('the types of every entry point resolve', () => {
  // The package is ESM alone: `require` reaches it through Node's require(esm).
  const flags = ['--profile', 'esm-only', '--exclude-entrypoints', 'kernels.wasm', '--no-color'];
  const printed = run('.', tool('attw'), project.origin, ...flags);
  expect(printed).toContain('lumachroma/web');
});

test.each([
  ['nodenext', 'nodenext'],
  ['preserve', 'bundler'],
])('a strict project with module %s type-checks, declarations included', (module, resolution) => {
  const flags = ['--strict', '--noEmit', '--module', module, '--moduleResolution', resolution];
  expect(run(project.folder, resolve('node_modules/.bin/tsc'), ...flags, 'typed.ts')).toBe('');
});
