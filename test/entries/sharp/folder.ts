import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder with these files in it, which goes when the test ends. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'lumachroma-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  for (const [name, data] of Object.entries(files)) writeFileSync(path(name), data);
  return {
    root,
    path,
    read: (name) => new Uint8Array(readFileSync(path(name))),
    names: () => readdirSync(root).sort(),
  };
}
