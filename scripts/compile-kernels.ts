// Compiles the kernels once, and writes the modules that are made of them as text.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as compiler from 'assemblyscript';
import * as asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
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

type Module = InstanceType<typeof binaryen.Module>;

async function compile(): Promise<Uint8Array> {
  const { DecoratorFlags, ElementKind } = compiler;
  let compiled: compiler.Program;
  // Stands in for `@inline` on every function of ours, a decorator that Biome can't parse.
  const inlineEverything = {
    afterParse(parser: compiler.Parser): void {
      parser.parseFile(variantsSource(compiler, parser.sources), 'assembly/variants.ts', true);
    },
    afterInitialize(program: compiler.Program): void {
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
function shareMemory(module: Module): void {
  module.setFeatures(module.getFeatures() | binaryen.Features.Atomics);
  module.setMemory(0, MOST_PAGES, null, [], true, false, MEMORY_NAME);
  module.addMemoryImport(MEMORY_NAME, 'env', 'memory', true);
}

function keepOnly(module: Module, kernels: string[]): void {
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

mkdirSync('build/wasm', { recursive: true });
const whole = await compile();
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
write('kernels-shared', shareMemory);
for (const [entry, kernels] of Object.entries(SMALL_MODULES))
  write(`kernels-${entry}`, (module) => keepOnly(module, kernels.split(/\s+/)));
