// Commands to paste into a shell, in which a file's name stays a name.

import { printable } from '../../files/file-errors.js';

const PLAIN = /^[\w./:,+-][\w./:,+=-]*$/;

function bytesEscaped(text: string): string {
  return [...Buffer.from(text)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
}

function quoted(word: string): string {
  if (PLAIN.test(word)) return word;
  if (process.platform === 'win32') {
    // No quotes keep these from both cmd and PowerShell.
    return /["$`!\u201c-\u201e]|%.*%/.test(word) ? 'NAME' : `"${word}"`;
  }
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${word.replace(/[^\w ./:-]/gu, bytesEscaped)}'`;
}

export function pipeline(...commands: string[][]): string {
  return commands.map((argv) => argv.map(quoted).join(' ')).join(' | ');
}

/** A path that cannot be taken for a flag. */
export function operand(path: string): string {
  return /^-./s.test(path) ? `./${path}` : path;
}

/** Nor, by ffmpeg, for a protocol, as "12:30.mp4" would be. */
export function ffmpegOperand(path: string): string {
  return /^[^/\\]{2,}:/.test(path) || /^[^/\\]:(?![/\\])/.test(path) ? `./${path}` : operand(path);
}
