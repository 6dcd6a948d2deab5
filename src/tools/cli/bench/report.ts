// Timings as tables.

import type { Timing } from './measure.js';

export type Cell = string | number | undefined;
export type Row = Record<string, Cell>;

/** One table of results. Numbers stay numbers, for `--json`. */
export interface Table {
  title: string;
  rows: Row[];
}

export const MEGAPIXELS = 'Mpx/s';

function textOf(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  const digits =
    Math.abs(cell) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return cell.toLocaleString('en-US', digits);
}

/** The largest error and the share of wrong samples, in one cell: "1 (0.55%)". */
export function errorText({ error }: Pick<Timing, 'error'>): string {
  if (!error) return '';
  return error.largest ? `${error.largest} (${Number((100 * error.wrong).toPrecision(2))}%)` : '0';
}

function linesOf(rows: Row[]): string {
  if (rows.length === 0) return linesOf([{ result: 'none' }]);
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const columns = names.map((name) => {
    const texts = [name, ...rows.map((row) => textOf(row[name]))];
    const width = Math.max(3, ...texts.map((text) => text.length));
    const isNumeric = rows.some((row) => typeof row[name] === 'number');
    const [head, ...body] = texts.map((text) =>
      isNumeric ? text.padStart(width) : text.padEnd(width),
    );
    return [head, (isNumeric ? ':' : '').padStart(width, '-'), ...body];
  });
  return columns[0]
    .map((_, line) => `| ${columns.map((column) => column[line]).join(' | ')} |\n`)
    .join('');
}

/** Markdown, with columns that line up in a terminal too. */
export function markdownOf({ title, rows }: Table): string {
  return `### ${title}\n\n${linesOf(rows)}`;
}
