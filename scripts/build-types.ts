import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const TYPES = 'build/dist/types';

/** The least that a user's project may have: no DOM, no types of Node, an older library. */
const BARE_PROJECT = ['--ignoreConfig', '--noEmit', '--noResolve', '--lib', 'es2020'];

/** "Cannot find name" and "Cannot find namespace", with and without a suggestion. */
const MISSING_NAME = /^(.+)\((\d+),\d+\): error TS\d+: Cannot find name/gm;

function tsc(...args: string[]): Promise<{ failed: boolean; printed: string }> {
  const command = ['node_modules/typescript/bin/tsc', '--pretty', 'false', ...args];
  return new Promise((resolve) => {
    execFile(process.execPath, command, (error, stdout, stderr) =>
      resolve({ failed: error !== null, printed: stdout + stderr }),
    );
  });
}

/**
 * Lets a platform's type, such as `VideoFrame`, be `any` in a project that lacks it. Declaring such
 * types, or referring to the DOM library, would put them into the user's own global scope.
 */
async function makePlatformTypesOptional(): Promise<void> {
  const files = readdirSync(TYPES, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => join(TYPES, name));
  const { printed } = await tsc(...BARE_PROJECT, '--skipDefaultLibCheck', ...files);

  const linesByFile = new Map<string, Set<number>>();
  for (const [, file, line] of printed.matchAll(MISSING_NAME)) {
    linesByFile.set(file, (linesByFile.get(file) ?? new Set<number>()).add(Number(line) - 1));
  }
  for (const [file, marked] of linesByFile) {
    const lines = readFileSync(file, 'utf8')
      .split('\n')
      .map((line, index) =>
        marked.has(index) ? `// @ts-ignore Not every project has this type.\n${line}` : line,
      );
    writeFileSync(file, lines.join('\n'));
  }
}

/** Writes the declarations, once beside the ES modules and once beside the CommonJS. */
export async function buildTypes(): Promise<void> {
  const { failed, printed } = await tsc('-p', 'tsconfig.build.json');
  if (failed) throw new Error(`The types did not compile:\n${printed}`);
  // This module re-exports a generated one, which is not in the package.
  cpSync('build/wasm/contract.d.ts', join(TYPES, 'engine/wasm/kernels.d.ts'));
  await makePlatformTypesOptional();
  cpSync(TYPES, 'build/dist/cjs/types', { recursive: true });
}
