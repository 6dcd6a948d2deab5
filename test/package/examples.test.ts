// Runs each ```js block of the manual as a module of its own, against the installed package.
// A line such as `frameSize('I420', 2, 2); // 6` must also give the value in its comment.

import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, onTestFinished, test } from 'vitest';
import { launchChromium, serveFolder } from '../support/chromium.js';
import { examplesOf, PAGES } from '../support/manual.js';
import { run, useProject } from './project.js';

// The recipes have a test of their own, which calls what they export.
const EXAMPLES = PAGES.filter((page) => page !== 'docs/recipes.md').flatMap(examplesOf);

const STATED_VALUE = /^(?!const |let )(\w.*); \/\/ (-?[\d.]+|'.*'|true|false|\[.*\]|\{.*\})$/gm;

const project = useProject();
const fixture = () => join(project.folder, 'fixture');

beforeAll(() => {
  cpSync('test/package/examples', fixture(), { recursive: true });
  run(fixture(), process.execPath, 'files.js');
});

async function runInChromium(folder) {
  await build({
    entryPoints: [join(folder, 'example.js')],
    bundle: true,
    format: 'esm',
    outfile: join(folder, 'bundle.js'),
  });
  const [browser, site] = await Promise.all([launchChromium(), serveFolder(folder)]);
  onTestFinished(() => Promise.all([browser.close(), site.close()]));
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.evaluate("import('/bundle.js').then(() => {})");
}

test.for(EXAMPLES)('$place', async ({ code }) => {
  const folder = mkdtempSync(join(project.folder, 'example-'));
  cpSync(fixture(), folder, { recursive: true });
  const checked = code.replace(STATED_VALUE, 'checkStatedValue($1, $2);');
  writeFileSync(join(folder, 'example.js'), `import './names.js'; ${checked}`);
  if (code.includes("'lumachroma/web'")) await runInChromium(folder);
  else run(folder, process.execPath, 'example.js');
});
