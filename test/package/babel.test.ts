import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformFileSync } from '@babel/core';
import presetEnv from '@babel/preset-env';
import { beforeAll, expect, test } from 'vitest';
import { ENTRIES, evaluate, POOLED, RESULTS, useProject } from './project.js';

const project = useProject();
const call = (file, name) =>
  evaluate(project.folder, 'module', `import('./${file}').then(({ ${name} }) => ${name}())`);

let sweepBefore: string[];

// With no targets preset-env goes down to ES5, so this applies every transform that it has.
beforeAll(() => {
  sweepBefore = call('sweep.js', 'sweep');
  const dist = join(project.folder, 'node_modules/lumachroma/build/dist');
  for (const name of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.js') || /^(cjs|cli)\b/.test(name)) continue;
    const { code } = transformFileSync(join(dist, name), {
      presets: [[presetEnv, { modules: false }]],
      configFile: false,
      compact: true,
    });
    writeFileSync(join(dist, name), code);
  }
});

test.each(ENTRIES)('%s loads after preset-env', (entry) => {
  const names = evaluate(project.folder, 'module', `import('${entry}').then(Object.keys)`);
  expect(names).not.toEqual([]);
});

test('the entry points work', () => {
  expect(call('results.js', 'results')).toEqual(RESULTS);
  expect(call('image.js', 'throughPng')).toEqual(RESULTS.i420);
  expect(call('pooled.js', 'pooled')).toEqual(POOLED);
});

test('no byte of a conversion changes', () => {
  expect(call('sweep.js', 'sweep')).toEqual(sweepBefore);
});

test('an error keeps its class and code', () => {
  expect(call('sweep.js', 'refusal')).toBe('BUFFER_TOO_SMALL');
});
