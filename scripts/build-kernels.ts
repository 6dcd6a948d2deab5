import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Program } from 'assemblyscript';
import { writeTextModule } from './text-module.js';

const STAMP = 'build/wasm/sources.sha256';

function hashOfSources(): string {
  const kernels = readdirSync('assembly', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join('assembly', name));
  const tools = [
    'asconfig.json',
    'scripts/build-kernels.ts',
    'node_modules/assemblyscript/package.json',
  ];
  const hash = createHash('sha256');
  for (const path of [...kernels.sort(), ...tools]) hash.update(readFileSync(path));
  return hash.digest('hex');
}

async function compile(target: string, name: string): Promise<void> {
  const { DecoratorFlags, ElementKind } = await import('assemblyscript');
  const asc = await import('assemblyscript/asc');

  // Stands in for `@inline` on every function of ours, a decorator that Biome can't parse.
  const inlineEverything = {
    afterInitialize(program: Program): void {
      for (const [path, element] of program.elementsByName) {
        if (path.startsWith('assembly/') && element.kind === ElementKind.FunctionPrototype) {
          element.decoratorFlags |= DecoratorFlags.Inline;
        }
      }
    },
    // Left for later, loops that differ only in a constant argument would be merged again.
    afterCompile(module: { runPasses(passes: string[]): void }): void {
      module.runPasses(['remove-unused-module-elements', 'precompute-propagate', 'vacuum', 'dce']);
    },
  };
  const { error, stderr } = await asc.main(['--target', target], {
    transforms: [inlineEverything as never],
  });
  if (error) throw new Error(`The kernels did not compile:\n${stderr.toString()}`);

  // Hex gzips a third smaller than base64, which hides the repeats.
  writeTextModule(`build/wasm/${name}`, readFileSync(`build/wasm/${name}.wasm`, 'hex'));
}

/** Compiles the kernels for private and for shared memory, as wasm and as a module of hex. */
export async function buildKernels(): Promise<void> {
  const hash = hashOfSources();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;
  await compile('release', 'kernels');
  await compile('shared', 'kernels-shared');
  writeFileSync(STAMP, hash);
}
