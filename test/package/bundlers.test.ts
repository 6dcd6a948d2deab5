import { copyFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ISOLATED, launchChromium, serveFolder } from '../support/chromium.js';
import { POOLED, RESULTS, run, useProject } from './project.js';

const BUNDLED = { page: RESULTS, worker: RESULTS, pool: POOLED };

const project = useProject();
let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** What the page at `url` writes into its output element. */
async function outputOf(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const failure = new Promise((_, reject) => page.on('pageerror', reject));
  await page.goto(url);
  return JSON.parse(
    await Promise.race([page.locator('output:not(:empty)').textContent(), failure]),
  );
}

async function outputOfFolder(folder, page = '', headers = ISOLATED) {
  const site = await serveFolder(join(project.folder, folder), headers);
  onTestFinished(site.close);
  return outputOf(site.url + page);
}

test('Vite dev', async () => {
  const server = await createServer({
    root: project.folder,
    configFile: false,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, headers: ISOLATED },
  });
  onTestFinished(() => server.close());
  await server.listen();
  expect(await outputOf(server.resolvedUrls.local[0])).toEqual(BUNDLED);
});

test('Vite build', async () => {
  run(project.folder, resolve('node_modules/.bin/vite'), 'build');
  expect(await outputOfFolder('dist')).toEqual(BUNDLED);
});

test('esbuild, for a browser', async () => {
  const { warnings } = await build({
    absWorkingDir: project.folder,
    entryPoints: ['main.js', 'worker.js'],
    bundle: true,
    minify: true,
    format: 'esm',
    outdir: 'out',
  });
  copyFileSync(join(project.folder, 'index.html'), join(project.folder, 'out/index.html'));
  expect(warnings).toEqual([]);
  expect(await outputOfFolder('out')).toEqual(BUNDLED);
});

test('esbuild, to CommonJS for Node', async () => {
  const outfile = join(project.folder, 'alone/results.cjs');
  await build({
    entryPoints: [join(project.folder, 'results.js')],
    bundle: true,
    platform: 'node',
    outfile,
  });
  const script = "require('./results.cjs').results().then(JSON.stringify).then(console.log)";
  expect(
    JSON.parse(run(dirname(outfile), process.execPath, '--input-type=commonjs', '--eval', script)),
  ).toEqual(RESULTS);
});

test('esbuild gives require and import one module', async () => {
  const { metafile } = await build({
    stdin: { contents: "require('lumachroma'); import('lumachroma');", resolveDir: project.folder },
    bundle: true,
    write: false,
    metafile: true,
  });
  const entries = Object.keys(metafile.inputs).filter((path) => path.endsWith('/index.js'));
  expect(entries).toEqual([expect.stringMatching(/dist\/index\.js$/)]);
});

test('a plain module script and a plain worker', async () => {
  expect(await outputOfFolder('.', 'plain.html', {})).toEqual({
    page: RESULTS,
    worker: RESULTS.i420,
  });
});
