// Writes what TypeScript needs to call the kernels, from what the compiler made of them: each
// export's signature, each parameter block's offsets, the enums, and the numbers in a `constants.ts`. A slip then fails the build.

import { writeFileSync } from 'node:fs';
import type * as Compiler from 'assemblyscript';
import { isVariantTable } from './kernel-variants.js';

const SCALARS: Record<string, string> = { void: 'void', i64: 'bigint', v128: 'Vector' };

const PREAMBLE = `export type Vector = Int16Array | Int32Array | Uint8Array | Float32Array | Float64Array;
/** Where a block of these fields lies in wasm memory. */
export type Address<Fields> = number & { readonly fields: Fields };
export type Block<Fields> = [bytes: number, offsets: Record<keyof Fields, number>, fields?: Fields];
`;

function typeName(node: Compiler.TypeNode | null): string {
  return (node as Compiler.NamedTypeNode).name.identifier.text;
}

export function writeContract(
  compiler: typeof Compiler,
  program: Compiler.Program,
  stem: string,
): void {
  const { ElementKind } = compiler;
  const ours = [...program.elementsByName]
    .filter(([path]) => path.startsWith('assembly/'))
    .map(([, element]) => element);
  const blocks = ours.filter(
    ({ kind }) => kind === ElementKind.ClassPrototype,
  ) as Compiler.ClassPrototype[];
  const typeOf = (node: Compiler.TypeNode | null): string => {
    const name = typeName(node);
    return blocks.some((block) => block.name === name)
      ? `Address<${name}>`
      : (SCALARS[name] ?? 'number');
  };
  const code: string[] = [];
  const types = [PREAMBLE];

  for (const block of blocks) {
    const layout = program.resolver.resolveClass(block, null) as Compiler.Class;
    const fields = [...(layout.members?.values() ?? [])].filter(
      ({ kind }) => kind === ElementKind.PropertyPrototype,
    ) as Compiler.PropertyPrototype[];
    const offsets = Object.fromEntries(
      fields.map(({ name, instance }) => [name, instance?.memoryOffset]),
    );
    code.push(
      `export const ${block.name} = ${JSON.stringify([layout.nextMemoryOffset, offsets])};`,
    );
    const members = fields.map(({ name, typeNode }) => `${name}: ${typeOf(typeNode)};`);
    types.push(
      `export interface ${block.name} { ${members.join(' ')} }`,
      `export const ${block.name}: Block<${block.name}>;`,
    );
  }

  for (const { kind, name, members } of ours) {
    if (kind !== ElementKind.Enum) continue;
    if (isVariantTable(name)) {
      const names = [...(members?.keys() ?? [])].map((member) => `'${member}'`);
      types.push(`export type ${name} = ${names.join(' | ')};`);
      continue;
    }
    const values = JSON.stringify(
      Object.fromEntries([...(members?.keys() ?? [])].map((member, index) => [member, index])),
    );
    code.push(`export const ${name} = ${values};`);
    types.push(`export const ${name}: ${values};`);
  }

  const addConstants = (file: Compiler.File): void => {
    for (const [name, element] of file.exports ?? []) {
      const { initializerNode } = element as Compiler.Global;
      if (element.kind !== ElementKind.Global) continue;
      code.push(`export const ${name} = ${initializerNode?.range.toString()};`);
      types.push(`export const ${name}: number;`);
    }
  };
  for (const [path, file] of program.filesByName)
    if (path.endsWith('/constants')) addConstants(file);

  const signatures: string[] = [];
  const addExports = (file: Compiler.File): void => {
    for (const [name, element] of file.exports ?? []) {
      if (element.kind !== ElementKind.FunctionPrototype) continue;
      const { parameters, returnType } = (element as Compiler.FunctionPrototype).functionTypeNode;
      const list = parameters.map((each) => `${each.name.text}: ${typeOf(each.type)}`);
      signatures.push(`  ${name}(${list.join(', ')}): ${typeOf(returnType)};`);
    }
    for (const star of file.exportsStar ?? []) addExports(star);
  };
  for (const entry of ['assembly/index', 'assembly/variants'])
    addExports(program.filesByName.get(entry) as Compiler.File);
  code.push(`export const KERNEL_COUNT = ${signatures.length};`);
  types.push('export const KERNEL_COUNT: number;');
  types.push('export interface Kernels {', ...signatures, '}');

  writeFileSync(`${stem}.js`, `${code.join('\n')}\n`);
  writeFileSync(`${stem}.d.ts`, `${types.join('\n')}\n`);
}
