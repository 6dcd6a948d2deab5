import { readdirSync, readFileSync } from 'node:fs';

/** Every Markdown page, by its path from the root. */
export const PAGES = [
  ...readdirSync('.'),
  ...readdirSync('docs').map((name) => `docs/${name}`),
].filter((path) => path.endsWith('.md'));

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

/** A page without its blocks of code. */
export function proseOf(page: string): string {
  return readFileSync(page, 'utf8').replace(FENCED, '');
}

/** A page's blocks of JavaScript, each with the line that it starts on. */
export function examplesOf(page: string): { place: string; code: string }[] {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(FENCED)]
    .filter(([, language]) => language === 'js')
    .map((match) => ({
      place: `${page}:${text.slice(0, match.index).split('\n').length}`,
      code: match[2],
    }));
}
