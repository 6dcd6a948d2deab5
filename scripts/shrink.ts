import { readFileSync, writeFileSync } from 'node:fs';
import type { Metafile } from 'esbuild';
import { minify, parse } from 'rolldown/utils';

/** Lines end soon after this, because Node prints the whole line above an uncaught error. */
const LINE_LENGTH = 500;

async function shrinkFile(path: string): Promise<void> {
  const options = { module: true, compress: { target: 'es2022' } };
  // Chunks have no side effects, and users' bundlers warn of importing one for nothing.
  const source = readFileSync(path, 'utf8').replace(/^import "\.\/[\w/]+\.js";$/gm, '');
  const { code, errors } = await minify(path, source, options);
  if (errors.length > 0) throw new Error(`${path} could not be minified: ${errors[0].message}`);
  const lines: string[] = [];
  let start = 0;
  for (const { end } of (await parse(path, code)).program.body) {
    if (end - start < LINE_LENGTH) continue;
    lines.push(code.slice(start, end));
    start = end;
  }
  // Escapes keep a page that declares no encoding from garbling messages.
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(
    path,
    [...lines, code.slice(start)].join('\n').replace(/[\u0080-\uffff]/g, escaped),
  );
}

/** Minifies the bundles in place. Rolldown's minifier gzips 3% smaller than esbuild's. */
export async function shrink({ outputs }: Metafile): Promise<void> {
  await Promise.all(Object.keys(outputs).map(shrinkFile));
}
