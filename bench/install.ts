import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** A package of the benchmark's own package.json, installed on first use. */
export function loadPeer<Exports>(name: string): Exports {
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  if (!existsSync(`${cwd}/node_modules/${name}`)) {
    console.error('Installing the peers in bench/node_modules');
    execSync('npm ci --ignore-scripts', { cwd, stdio: ['ignore', 2, 2] });
  }
  return createRequire(import.meta.url)(name);
}
