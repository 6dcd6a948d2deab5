import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, tarball, useProject } from './project.js';

const project = useProject(tarball, '--omit=optional');

test('the installed benchmark times RGBA to I420 and back, without sharp', () => {
  expect(existsSync(join(project.folder, 'node_modules/sharp'))).toBe(false);
  const { results } = JSON.parse(
    run(project.folder, 'npx', '--no', 'lumachroma', 'bench', '--json'),
  );
  expect(results.filter(({ name }) => name === 'zero copy')).toMatchObject([
    { from: 'RGBA', to: 'I420', width: 1920, height: 1080 },
    { from: 'I420', to: 'RGBA', width: 1920, height: 1080 },
  ]);
  for (const { ms } of results) expect(ms).toBeGreaterThan(0);
});
