import { readFileSync } from 'node:fs';

/**
 * The first condition that a tool knows wins. Bundlers know `module`, and a Node that can require ES
 * modules knows `module-sync`, so only the others reach the CommonJS copy.
 */
function conditionsOf(subpath: string, runsInWorkerd: boolean): object {
  const folder = subpath.slice('./'.length);
  const file = `${folder || 'index'}.js`;
  const types = folder ? `types/entries/${folder}/index.d.ts` : 'types/index.d.ts';
  return {
    types: { require: `./build/dist/cjs/${types}`, default: `./build/dist/${types}` },
    workerd: runsInWorkerd ? `./build/dist/workerd/${file}` : undefined,
    module: `./build/dist/${file}`,
    'module-sync': `./build/dist/${file}`,
    require: `./build/dist/cjs/${file}`,
    default: `./build/dist/${file}`,
  };
}

/** Fails, with the text to paste, if an entry point of package.json lacks a condition. */
export function checkExports(): void {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const [subpath, conditions] of Object.entries<{ workerd?: string }>(exports)) {
    if (/\.(json|wasm)$/.test(subpath)) continue;
    const expected = JSON.stringify(conditionsOf(subpath, Boolean(conditions.workerd)), null, 2);
    if (JSON.stringify(conditions, null, 2) !== expected) {
      throw new Error(`In package.json, the export "${subpath}" must be:\n${expected}`);
    }
  }
}
