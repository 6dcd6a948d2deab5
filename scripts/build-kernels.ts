import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const STAMP = 'build/wasm/sources.sha256';

function hashOfSources(script: string): string {
  const kernels = readdirSync('assembly', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join('assembly', name));
  const tools = ['asconfig.json', 'node_modules/assemblyscript/package.json'];
  const hash = createHash('sha256').update(script);
  for (const path of [...kernels.sort(), ...tools]) hash.update(readFileSync(path));
  return hash.digest('hex');
}

/** Compiles the kernels, if anything that they are made from has changed. */
export async function buildKernels(): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: ['scripts/compile-kernels.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
  });
  const script = outputFiles[0].text;
  const hash = hashOfSources(script);
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;
  // In plain Node, because tsx takes ten seconds to rewrite the 13 MB of Binaryen as it loads.
  execFileSync(process.execPath, ['--input-type=module'], {
    input: script,
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  writeFileSync(STAMP, hash);
}
