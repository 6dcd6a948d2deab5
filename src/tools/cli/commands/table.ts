import { printable } from '../../files/file-errors.js';
import { writeStandardOutput } from '../output/files.js';

export function printLines(lines: string[]): Promise<void> {
  return writeStandardOutput(Buffer.from(lines.map((line) => `${printable(line)}\n`).join('')));
}

export function printTable(rows: string[][]): Promise<void> {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  return printLines(padded.map((cells) => cells.join('  ').trimEnd()));
}
