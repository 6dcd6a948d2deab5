// The built package, which is what users run, with the types of its source.

import type * as Compare from '../src/entries/compare/index.js';
import type * as Draw from '../src/entries/draw/index.js';
import type * as Parallel from '../src/entries/parallel/index.js';
import type * as Tensors from '../src/entries/tensor/index.js';
import type * as Core from '../src/index.js';

export function builtEntry(name: string): string {
  return new URL(`../build/dist/${name}.js`, import.meta.url).href;
}

export const { convert, createConverter, createFrame, LumachromaError }: typeof Core = await import(
  builtEntry('index')
);
export const { blur, draw, update }: typeof Draw = await import(builtEntry('draw'));
export const { compare }: typeof Compare = await import(builtEntry('compare'));
export const { createPool }: typeof Parallel = await import(builtEntry('parallel'));
export const { createTensorConverter, toTensor }: typeof Tensors = await import(
  builtEntry('tensor')
);
