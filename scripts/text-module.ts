import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Writes `stem.js`, whose default export is the text, and its declaration. */
export function writeTextModule(stem: string, text: string): void {
  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(`${stem}.js`, `export default ${JSON.stringify(text)};\n`);
  writeFileSync(`${stem}.d.ts`, 'declare const text: string;\nexport default text;\n');
}
