import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { transform } from 'esbuild';

const COMMAND_LINE = 'build/dist/cli.js';
const MODULE_URL = "const moduleUrl=require('node:url').pathToFileURL(__filename).href;";

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function translate(path: string): Promise<void> {
  const source = readFileSync(path, 'utf8');
  const { code } = await transform(source, {
    format: 'cjs',
    define: { 'import.meta.url': 'moduleUrl' },
    banner: `'use strict';${source.includes('import.meta.url') ? MODULE_URL : ''}`,
    // Jest has no `import()` without a flag.
    supported: { 'dynamic-import': false },
  });
  write(path.replace('build/dist/', 'build/dist/cjs/'), code);
}

/**
 * For a `require` that cannot load ES modules. Translating file by file, rather than bundling
 * again, keeps one core behind all the entry points, and so one `LumachromaError`.
 */
export async function buildCommonJs(files: string[]): Promise<void> {
  write('build/dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  const paths = files.filter((path) => path !== COMMAND_LINE);
  await Promise.all(paths.map(translate));
}
