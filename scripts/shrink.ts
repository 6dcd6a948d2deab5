import { readFileSync, writeFileSync } from 'node:fs';
import { type Metafile, transform } from 'esbuild';
import { minify } from 'rolldown/utils';

/** A string that the limit on lines has broken up many times: the inlined kernels. */
const BROKEN_KERNELS = /(?:[#-~]{256,}\\\n){8,}/g;

async function shrinkFile(path: string): Promise<void> {
  const options = { module: true, compress: { target: 'es2022' } };
  const { code, errors } = await minify(path, readFileSync(path, 'utf8'), options);
  if (errors.length > 0) throw new Error(`${path} could not be minified: ${errors[0].message}`);
  // Lines stay fairly short, because Node prints the whole line above an uncaught error.
  const lines = await transform(code, {
    minifyWhitespace: true,
    lineLimit: 1024,
    target: 'es2022',
  });
  writeFileSync(
    path,
    lines.code.replace(BROKEN_KERNELS, (text) => text.replaceAll('\\\n', '')),
  );
}

/** Minifies the bundles in place. Rolldown's minifier gzips 3% smaller than esbuild's. */
export async function shrink({ outputs }: Metafile): Promise<void> {
  await Promise.all(Object.keys(outputs).map(shrinkFile));
}
