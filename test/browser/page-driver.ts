// Serves the built page, and opens it afresh in Chromium for each test of a file that imports this.

import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { launchChromium, type Site, serveFolder } from '../support/chromium.js';
import { PAGE_FOLDER } from './build-page.js';

let site: Site;
let browser: Browser;
export let page: Page;
let troubles: string[];

beforeAll(async () => {
  site = await serveFolder(PAGE_FOLDER);
  browser = await launchChromium([
    '--use-fake-device-for-media-stream',
    '--use-fake-ui-for-media-stream',
  ]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

beforeEach(async () => {
  const { url } = site;
  troubles = [];
  page = await browser.newPage({ viewport: { width: 1360, height: 900 }, hasTouch: true });
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('request', (request) => request.url().includes(url) || troubles.push(request.url()));
  await page.goto(url);
  await page.waitForSelector('#forward td');
});
afterEach(async () => {
  await page.close();
  expect(troubles).toEqual([]);
});

export function expectText(selector) {
  return expect.poll(() => page.textContent(selector), { timeout: 20_000 });
}

export function openFile(name, ...parts) {
  const buffer = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return page.setInputFiles('#file', { name, buffer, mimeType: '' });
}

export function pixelsOf(id) {
  return page.$eval(`#${id}`, (canvas) => [
    ...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data,
  ]);
}

export async function choose(choices) {
  for (const [id, value] of Object.entries(choices)) await page.selectOption(`#${id}`, value);
}

export async function downloaded(press = () => page.click('#download')) {
  const [download] = await Promise.all([page.waitForEvent('download'), press()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function enter(values) {
  for (const [id, value] of Object.entries(values)) {
    await page.fill(`#${id}`, String(value));
    await page.press(`#${id}`, 'Tab');
  }
}

export function expectGreys(id = 'large') {
  const greys = async () => (await pixelsOf(id)).filter((_, at) => at % 4 === 0);
  return expect.poll(greys, { timeout: 20_000 });
}
