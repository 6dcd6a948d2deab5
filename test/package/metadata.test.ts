import { expect, test } from 'vitest';
import { ENTRIES, run, tool, useProject } from './project.js';

const project = useProject();

test('publint finds nothing', () => {
  expect(run('.', tool('publint'), 'run', project.origin, '--strict')).toContain('All good');
});

test('the types of every entry point resolve', () => {
  const flags = ['--exclude-entrypoints', 'kernels.wasm', '--no-color'];
  const printed = run('.', tool('attw'), project.origin, ...flags);
  for (const entry of ENTRIES) expect(printed).toContain(`"${entry}"`);
});
