import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Metafile } from 'esbuild';

const CORE_ENTRY = 'build/dist/index.js';
const BUDGET_BYTES = 56_000;

function filesLoadedBy(entry: string, { outputs }: Metafile): string[] {
  const files = new Set([entry]);
  for (const file of files) {
    for (const { path, external } of outputs[file].imports) if (!external) files.add(path);
  }
  return [...files];
}

/** Prints what a browser downloads for the core entry, wasm included, and fails past the budget. */
export function checkSizeBudget(metafile: Metafile): void {
  const bytes = filesLoadedBy(CORE_ENTRY, metafile).reduce(
    (sum, file) => sum + gzipSync(readFileSync(file)).length,
    0,
  );
  const report = `Core entry with its wasm: ${(bytes / 1000).toFixed(1)} kB gzipped, of a budget of ${BUDGET_BYTES / 1000} kB`;
  if (bytes > BUDGET_BYTES) throw new Error(report);
  // On standard error, because `npm pack` builds too and scripts read its output.
  console.error(report);
}
