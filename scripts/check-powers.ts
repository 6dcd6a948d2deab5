import { readdirSync, readFileSync } from 'node:fs';
import { transform } from 'esbuild';

const USES_BIGINT = /bigu?int|\b\d[\d_]*n\b/i;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
/** A power with a plain number on either side cannot be of BigInts, as the two do not mix. */
const DOUBTFUL_POWER = /(?<!\b\d[\d.e]*) \*\*=? (?!-?\d[\d.e]*\b)/;

/** The lines of a TypeScript source that may raise a BigInt to a power. */
export async function bigIntPowers(source: string): Promise<string[]> {
  if (!source.includes('**') || !USES_BIGINT.test(source)) return [];
  // Spacing and numbers are spelled in one way after this.
  const { code } = await transform(source, { loader: 'ts' });
  return code
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => !/^(\/\/|\/?\*)/.test(line) && DOUBTFUL_POWER.test(line.replace(STRING, '')));
}

/** Babel's preset-env turns every `**` into `Math.pow`, which throws on a BigInt. */
export async function checkPowers(): Promise<void> {
  const names = readdirSync('src', { recursive: true, encoding: 'utf8' });
  for (const path of names.filter((name) => name.endsWith('.ts')).map((name) => `src/${name}`)) {
    const [line] = await bigIntPowers(readFileSync(path, 'utf8'));
    if (line === undefined) continue;
    throw new Error(
      `${path} may use ** on BigInts, which Babel breaks. Shift or multiply instead, or move a power of numbers to a file with no BigInt:\n${line}`,
    );
  }
}
