import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { copyApp, evaluate, gitUrl, RESULTS, run, tool } from './project.js';

test('pnpm installs a git URL once the key that it prints is in allowBuilds', () => {
  const root = mkdtempSync(join(tmpdir(), 'lumachroma-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const [folder, origin] = [copyApp(root), gitUrl(root)];
  const add = () => run(folder, tool('pnpm'), 'add', origin, '--store-dir', join(root, 'store'));

  let refusal = '';
  try {
    add();
  } catch ({ message }) {
    refusal = message;
  }
  expect(refusal).toContain('ERR_PNPM_GIT_DEP_PREPARE_NOT_ALLOWED');

  const [advice] = refusal.match(/"lumachroma@git[^"]+": true/);
  writeFileSync(join(folder, 'pnpm-workspace.yaml'), `allowBuilds:\n  ${advice}\n`);
  add();
  const expression = "import('./results.js').then(({ results }) => results())";
  expect(evaluate(folder, 'module', expression)).toEqual(RESULTS);
});
