import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

/** These take the lite entry's `init`, so that they don't carry the main entry. */
const SMALL_ENTRIES = ['lite.js', 'datasheet.js'];

/**
 * workerd refuses to compile wasm from bytes, but imports a .wasm file as a compiled module. Each
 * `workerd` export of package.json hands that module to `init`, then is the ordinary entry point.
 */
export function buildWorkerdEntries(): void {
  copyFileSync('build/wasm/kernels.wasm', 'build/dist/kernels.wasm');
  mkdirSync('build/dist/workerd');
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const { workerd } of Object.values<{ workerd?: string }>(exports)) {
    if (!workerd) continue;
    const lines = [
      `import { init } from '../${SMALL_ENTRIES.includes(basename(workerd)) ? 'lite' : 'index'}.js';`,
      "import kernels from '../kernels.wasm';",
      'init(kernels);',
      `export * from '../${basename(workerd)}';`,
    ];
    writeFileSync(workerd, `${lines.join('\n')}\n`);
  }
}
