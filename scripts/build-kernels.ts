import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Parser, Program } from 'assemblyscript';
import { RELAXED_INSTRUCTIONS, withStrictInstructions } from '../src/engine/wasm/relaxed.js';
import { hoistConstants } from './hoist-constants.js';
import { writeContract } from './kernel-contract.js';
import { variantsSource } from './kernel-variants.js';
import { rotateLoops } from './rotate-loops.js';
import { SMALL_MODULES } from './small-modules.js';
import { writeTextModule } from './text-module.js';

const MOST_PAGES = 65_536;
/** What Binaryen calls a module's first imported memory. */
const MEMORY_NAME = 'mimport$0';
const STAMP = 'build/wasm/sources.sha256';

function hashOfSources(): string {
  const kernels = readdirSync('assembly', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join('assembly', name));
  const scripts = [
    'build-kernels',
    'hoist-constants',
    'kernel-contract',
    'kernel-variants',
    'rotate-loops',
    'small-modules',
  ];
  const tools = [
    'asconfig.json',
    'src/engine/wasm/relaxed.ts',
    'node_modules/assemblyscript/package.json',
    ...scripts.map((name) => `scripts/${name}.ts`),
  ];
  const hash = createHash('sha256');
  for (const path of [...kernels.sort(), ...tools]) hash.update(readFileSync(path));
  return hash.digest('hex');
}

type Binaryen = typeof import('assemblyscript/binaryen').default;
type Module = InstanceType<Binaryen['Module']>;

async function compile(binaryen: Binaryen): Promise<Uint8Array> {
  const compiler = await import('assemblyscript');
  const { DecoratorFlags, ElementKind } = compiler;
  const asc = await import('assemblyscript/asc');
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
    afterCompile(module: Module): void {
      writeContract(compiler, compiled, 'build/wasm/contract');
      module.runPasses(['remove-unused-module-elements', 'precompute-propagate', 'vacuum', 'dce']);
    },
  };
  const { error, stderr } = await asc.main([], {
    transforms: [inlineEverything as never],
  });
  if (error) throw new Error(`The kernels did not compile:\n${stderr.toString()}`);
  const optimised = binaryen.readBinary(readFileSync('build/wasm/kernels.wasm'));
  return binaryen.parseText(hoistConstants(rotateLoops(optimised.emitText()))).emitBinary();
}

/** The kernels use no atomics, so for threads only the memory differs. */
function shareMemory(module: Module, { Features }: Binaryen): void {
  module.setFeatures(module.getFeatures() | Features.Atomics);
  module.setMemory(0, MOST_PAGES, null, [], true, false, MEMORY_NAME);
  module.addMemoryImport(MEMORY_NAME, 'env', 'memory', true);
}

function keepOnly(module: Module, binaryen: Binaryen, kernels: string[]): void {
  const names = Array.from(
    { length: module.getNumExports() },
    (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)).name,
  );
  const unknown = kernels.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no kernel ${unknown}.`);
  for (const name of names) if (!kernels.includes(name)) module.removeExport(name);
  module.runPasses(['remove-unused-module-elements']);
}

/** Replacing the codes of relaxed instructions must leave none of them, and change nothing else. */
function checkRelaxedCodes(hex: string, text: string): void {
  const count = (within: string, part: string): number => within.split(part).length - 1;
  let known = 0;
  for (const [name, code] of RELAXED_INSTRUCTIONS) {
    known += count(text, name);
    if (count(hex, code) !== count(text, name))
      throw new Error(`The bytes ${code} stand in the kernels where they don't mean ${name}.`);
  }
  if (count(text, '.relaxed_') !== known)
    throw new Error('Kernels may use only the relaxed instructions of assembly/simd/relaxed.ts.');
}

/** Compiles the kernels once, and writes the modules that are made of them as text. */
export async function buildKernels(): Promise<void> {
  const hash = hashOfSources();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;
  mkdirSync('build/wasm', { recursive: true });
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const whole = await compile(binaryen);
  const write = (name: string, change?: (module: Module) => void): string => {
    const module = binaryen.readBinary(whole);
    change?.(module);
    const hex = Buffer.from(change ? module.emitBinary() : whole).toString('hex');
    checkRelaxedCodes(hex, module.emitText());
    writeTextModule(`build/wasm/${name}`, hex);
    return hex;
  };
  // Whoever compiles the file may have any engine.
  writeFileSync('build/wasm/kernels.wasm', withStrictInstructions(write('kernels')), 'hex');
  write('kernels-shared', (module) => shareMemory(module, binaryen));
  for (const [entry, kernels] of Object.entries(SMALL_MODULES))
    write(`kernels-${entry}`, (module) => keepOnly(module, binaryen, kernels.split(/\s+/)));
  writeFileSync(STAMP, hash);
}
