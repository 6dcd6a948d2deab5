// An enum named `…Variant` is a table of variants, and an exported function that starts with parameters of
// such types is a template. Each choice of members becomes an exported kernel, named by those
// members, with its branches folded away. A kernel costs an engine nothing until it runs.

import type * as Compiler from 'assemblyscript';

export function isVariantTable(name: string): boolean {
  return name.endsWith('Variant');
}

/** A member in lower case names the kernel by itself; others follow the template's name. */
function kernelName(template: string, members: string[]): string {
  return (/^[a-z]/.test(members[0]) ? '' : template) + members.join('');
}

/** The source of an entry file that exports every variant of the templates in these files. */
export function variantsSource(compiler: typeof Compiler, sources: Compiler.Source[]): string {
  const { NodeKind } = compiler;
  const statements = sources
    .filter(({ internalPath }) => internalPath.startsWith('assembly/'))
    .flatMap((source) => source.statements) as Compiler.DeclarationStatement[];
  const declared = (kind: Compiler.NodeKind): Compiler.DeclarationStatement[] =>
    statements.filter((statement) => statement.kind === kind);
  const types = [...declared(NodeKind.EnumDeclaration), ...declared(NodeKind.ClassDeclaration)];
  const typeOf = ({ type }: Compiler.ParameterNode): Compiler.DeclarationStatement[] =>
    types.filter(({ name }) => name.text === type.range.toString());

  const imported = new Set<Compiler.DeclarationStatement>();
  const kernels: string[] = [];
  for (const template of declared(NodeKind.FunctionDeclaration) as Compiler.FunctionDeclaration[]) {
    const { parameters, returnType } = template.signature;
    const count = parameters.findIndex(({ type }) => !isVariantTable(type.range.toString()));
    if (count < 1 || !template.is(compiler.CommonFlags.Export)) continue;
    for (const used of [template, ...parameters.flatMap(typeOf)]) imported.add(used);
    const tables = parameters.slice(0, count).flatMap(typeOf) as Compiler.EnumDeclaration[];
    const choices = tables.reduce<string[][]>(
      (sofar, { values }) =>
        sofar.flatMap((some) => values.map(({ name }) => [...some, name.text])),
      [[]],
    );
    const rest = parameters.slice(count);
    for (const choice of choices) {
      const members = choice.map((member, at) => `${tables[at].name.text}.${member}`);
      const call = `${template.name.text}(${members}, ${rest.map(({ name }) => name.text)})`;
      const signature = rest.map(({ range }) => range.toString());
      kernels.push(
        `export function ${kernelName(template.name.text, choice)}(${signature}): ${returnType.range} { return ${call}; }`,
      );
    }
  }
  const imports = [...imported].map(
    ({ name, range }) => `import { ${name.text} } from '../${range.source.internalPath}';`,
  );
  return [...imports, ...kernels].join('\n');
}
