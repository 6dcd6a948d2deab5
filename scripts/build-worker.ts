import { build } from 'esbuild';
import { writeTextModule } from './text-module.js';

/** Bundles the pool's worker into one script, which the parallel entry holds as text. */
export async function buildWorker(): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: ['src/entries/parallel/worker.ts'],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    write: false,
  });
  writeTextModule('build/wasm/worker', outputFiles[0].text);
}
