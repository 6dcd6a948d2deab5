import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, extname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

function findBrowser(): string {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
  if (found) return found;
  throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its executable.');
}

/** Starts headless Chromium, from the CHROMIUM setting or PATH, with any further flags. */
export function launchChromium(flags: string[] = []): Promise<Browser> {
  return chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-gpu', '--disable-quic', ...flags],
  });
}

/** The headers that give a page shared memory and a finer clock. */
export const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

export interface Site {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

/** Serves a folder on a free port of 127.0.0.1. A folder with no index.html is an empty page. */
export async function serveFolder(
  folder: string,
  headers: Record<string, string> = {},
): Promise<Site> {
  const server = createServer(async (request, response) => {
    // Parsing resolves any "..", so the path stays inside the folder.
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const isFolder = pathname.endsWith('/');
    const path = join(folder, pathname, isFolder ? 'index.html' : '');
    const body = await readFile(path).catch(() => (isFolder ? '<!doctype html>' : undefined));
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body === undefined ? 404 : 200, { 'content-type': type, ...headers });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
