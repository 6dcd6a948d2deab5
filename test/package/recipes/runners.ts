// Runs the modules of docs/recipes.md in a project that has the package installed.

import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium, serveFolder } from '../../support/chromium.js';
import { run, useProject } from '../project.js';

export const RECIPES = Object.fromEntries(
  readFileSync('docs/recipes.md', 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => [section.split('\n')[0], /```js\n(.*?)```/s.exec(section)[1]]),
);

export const project = useProject();
beforeAll(() => {
  const modules = resolve('test/package/node_modules');
  for (const name of ['@roamhq', 'mediabunny', 'node-av', 'onnxruntime-web'])
    symlinkSync(join(modules, name), join(project.folder, 'node_modules', name));
  // ONNX Runtime fetches its wasm from beside the bundle.
  const dist = join(modules, 'onnxruntime-web/dist');
  for (const name of readdirSync(dist).filter((file) => file.endsWith('.wasm')))
    symlinkSync(join(dist, name), join(project.folder, name));
});

/** Runs `use(recipe, input, require)` in a new Node, with the recipe under `heading`. */
export function inNode(heading, use, input?, module = RECIPES[heading]) {
  writeFileSync(join(project.folder, 'recipe.js'), module);
  const script = `(${use})(require('./recipe.js'), ${JSON.stringify(input)}, require)
    .then((result) => process.stdout.write(JSON.stringify(result), () => process.exit()))`;
  return JSON.parse(
    run(project.folder, process.execPath, '--input-type=commonjs', '--eval', script),
  );
}

/** Runs `use(input)` in Chromium, with the recipe under `heading` in the global `recipe`. */
export async function inChromium(heading, use, input, module = RECIPES[heading]) {
  await build({
    stdin: { contents: module, resolveDir: project.folder },
    bundle: true,
    format: 'esm',
    outfile: join(project.folder, 'bundle.js'),
  });
  const [browser, site] = await Promise.all([launchChromium(), serveFolder(project.folder)]);
  onTestFinished(() => Promise.all([browser.close(), site.close()]));
  const page = await browser.newPage();
  await page.goto(`${site.url}empty/`);
  await page.evaluate("import('/bundle.js').then((recipe) => { globalThis.recipe = recipe; })");
  return page.evaluate(use, input);
}

export function near(codes, tolerance) {
  return [...codes].map((code) => expect.toSatisfy((value) => Math.abs(value - code) <= tolerance));
}
