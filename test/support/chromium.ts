import { readFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { findProgram } from './find-program.js';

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

/** Puts canvases on a GPU, which SwiftShader plays in software. */
export const SWIFTSHADER = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--ignore-gpu-blocklist',
];

/** Starts headless Chromium, from the CHROMIUM setting or PATH, with any further flags. */
export function launchChromium(flags: string[] = []): Promise<Browser> {
  const hasGpu = flags.includes(SWIFTSHADER[0]);
  return chromium.launch({
    executablePath: findProgram('CHROMIUM', BROWSER_NAMES),
    args: [...(hasGpu ? [] : ['--disable-gpu']), '--disable-quic', ...flags],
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

/** Answers with the files of a folder. A folder with no index.html is an empty page. */
export function filesOf(folder: string, headers: Record<string, string> = {}): RequestListener {
  return async (request, response) => {
    // Parsing resolves any "..", so the path stays inside the folder.
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const isFolder = pathname.endsWith('/');
    const path = join(folder, pathname, isFolder ? 'index.html' : '');
    const body = await readFile(path).catch(() => (isFolder ? '<!doctype html>' : undefined));
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body === undefined ? 404 : 200, { 'content-type': type, ...headers });
    response.end(body);
  };
}

export function serveFolder(folder: string, headers: Record<string, string> = {}): Promise<Site> {
  return serve(filesOf(folder, headers));
}

/** Listens on a free port of 127.0.0.1. */
export async function serve(listener: RequestListener): Promise<Site> {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
