import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Parser, Program } from 'assemblyscript';
import { hoistConstants } from './hoist-constants.js';
import { writeContract } from './kernel-contract.js';
import { variantsSource } from './kernel-variants.js';
import { packBytes } from './pack-bytes.js';
import { writeTextModule } from './text-module.js';

const STAMP = 'build/wasm/sources.sha256';

function hashOfSources(): string {
  const kernels = readdirSync('assembly', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join('assembly', name));
  const tools = [
    'asconfig.json',
    'scripts/build-kernels.ts',
    'scripts/kernel-contract.ts',
    'scripts/kernel-variants.ts',
    'scripts/hoist-constants.ts',
    'scripts/pack-bytes.ts',
    'node_modules/assemblyscript/package.json',
  ];
  const hash = createHash('sha256');
  for (const path of [...kernels.sort(), ...tools]) hash.update(readFileSync(path));
  return hash.digest('hex');
}

async function compile(): Promise<Buffer> {
  const compiler = await import('assemblyscript');
  const { DecoratorFlags, ElementKind } = compiler;
  const asc = await import('assemblyscript/asc');

  const { default: binaryen } = await import('assemblyscript/binaryen');
  type BinaryenModule = InstanceType<typeof binaryen.Module>;
  let compiled: Program;
  // Stands in for `@inline` on every function of ours, a decorator that Biome can't parse.
  const inlineEverything = {
    afterParse(parser: Parser): void {
      parser.parseFile(variantsSource(compiler, parser.sources), 'assembly/variants.ts', true);
    },
    afterInitialize(program: Program): void {
      compiled = program;
      for (const [path, element] of program.elementsByName) {
        if (path.startsWith('assembly/') && element.kind === ElementKind.FunctionPrototype) {
          element.decoratorFlags |= DecoratorFlags.Inline;
        }
      }
    },
    // Left for later, loops that differ only in a constant argument would be merged again.
    afterCompile(module: BinaryenModule): void {
      // Numbers are shorter than names.
      writeContract(compiler, compiled, 'build/wasm/contract').forEach((name, at) => {
        module.addFunctionExport(binaryen.getExportInfo(module.getExport(name)).value, String(at));
        module.removeExport(name);
      });
      module.runPasses(['remove-unused-module-elements', 'precompute-propagate', 'vacuum', 'dce']);
    },
  };
  const { error, stderr } = await asc.main([], {
    transforms: [inlineEverything as never],
  });
  if (error) throw new Error(`The kernels did not compile:\n${stderr.toString()}`);
  const optimised = binaryen.readBinary(readFileSync('build/wasm/kernels.wasm'));
  const module = binaryen.parseText(hoistConstants(optimised.emitText()));
  const bytes = Buffer.from(module.emitBinary());
  writeFileSync('build/wasm/kernels.wasm', bytes);
  return bytes;
}

/** The import section, whole: one memory, `env.memory`, with these limits. */
function memoryImport(limits: string): string {
  const body = `0103656e76066d656d6f727902${limits}`;
  return `02${(body.length / 2).toString(16).padStart(2, '0')}${body}`;
}

/** The kernels use no atomics, so for shared memory only the limits differ: shared, 0 to 65,536 pages. */
function forSharedMemory(hex: string): string {
  if (!hex.includes(memoryImport('0000')))
    throw new Error('The kernels must import one memory, and hold no data.');
  return hex.replace(memoryImport('0000'), memoryImport('0300808004'));
}

/** Compiles the kernels, and writes them as modules of text for private and for shared memory. */
export async function buildKernels(): Promise<void> {
  const hash = hashOfSources();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;
  mkdirSync('build/wasm', { recursive: true });
  const bytes = await compile();
  writeTextModule('build/wasm/kernels', packBytes(bytes));
  writeTextModule(
    'build/wasm/kernels-shared',
    packBytes(Buffer.from(forSharedMemory(bytes.toString('hex')), 'hex')),
  );
  writeFileSync(STAMP, hash);
}
