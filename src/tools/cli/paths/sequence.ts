// Numbered files, named by a pattern such as "frame-%04d.png".

import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { quote, readFailed } from '../../files/file-errors.js';

export interface Sequence {
  folder: string;
  prefix: string;
  digits: number;
  suffix: string;
}

/** A letter after the "d" marks ordinary text, as in "50%done.png". */
const PATTERN = /^((?:%%|[^%])*)%(?:0(\d))?d(?![a-zA-Z])((?:%%|[^%])*)$/;

export function sequenceOf(path: string): Sequence | undefined {
  const name = basename(path);
  const match = PATTERN.exec(name);
  if (!match) return undefined;
  const [prefix, suffix] = [match[1], match[3]].map((text) => text.replaceAll('%%', '%'));
  return { folder: path.slice(0, -name.length), prefix, digits: Number(match[2] ?? 1), suffix };
}

export function pathAt({ folder, prefix, digits, suffix }: Sequence, index: number): string {
  return folder + prefix + String(index).padStart(digits, '0') + suffix;
}

/** The numbers that have a file, in order. */
export function numbersOf(sequence: Sequence): number[] {
  const { folder, prefix, suffix } = sequence;
  try {
    return readdirSync(folder || '.')
      .flatMap((name) => {
        const digits = name.slice(prefix.length, name.length - suffix.length);
        const isMember = /^\d+$/.test(digits) && pathAt(sequence, Number(digits)) === folder + name;
        return isMember ? [Number(digits)] : [];
      })
      .sort((a, b) => a - b);
  } catch (cause) {
    throw readFailed(quote(folder || '.'), cause);
  }
}
