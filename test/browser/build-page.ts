import { resolve } from 'node:path';
import { build } from 'vite';

export const PAGE_FOLDER = resolve('build/page');

/** Vitest calls this once. The dev server would send each test hundreds of separate modules. */
export async function setup(): Promise<void> {
  await build({
    root: 'examples',
    logLevel: 'error',
    build: { outDir: PAGE_FOLDER, emptyOutDir: true, minify: false },
  });
}
