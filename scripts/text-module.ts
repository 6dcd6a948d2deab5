import { writeFileSync } from 'node:fs';

/** Writes `stem.js`, whose default export is the text, and its declaration. */
export function writeTextModule(stem: string, text: string): void {
  writeFileSync(`${stem}.js`, `export default ${JSON.stringify(text)};\n`);
  writeFileSync(`${stem}.d.ts`, 'declare const text: string;\nexport default text;\n');
}
