import type { Timing } from './measure.js';

export type Cell = string | number | undefined;

/** One table of results. Numbers stay numbers, for `--json`. */
export interface Table {
  title: string;
  rows: Record<string, Cell>[];
}

export const MEGAPIXELS = 'Mpx/s';

/** The columns that every timed conversion has. */
export function timingCells({ ms, spread, error }: Timing, pixels: number): Record<string, Cell> {
  return {
    ms,
    'spread %': 100 * spread,
    [MEGAPIXELS]: pixels / ms / 1000,
    'wrong %': error && 100 * error.wrong,
    'largest error': error?.largest,
  };
}

function textOf(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  const digits =
    Math.abs(cell) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return cell.toLocaleString('en-US', digits);
}

/** Markdown, with columns that line up in a terminal too. */
export function markdownOf({ title, rows }: Table): string {
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const columns = names.map((name) => {
    const texts = [name, ...rows.map((row) => textOf(row[name]))];
    const width = Math.max(...texts.map((text) => text.length));
    const isNumeric = rows.some((row) => typeof row[name] === 'number');
    const [head, ...body] = texts.map((text) =>
      isNumeric ? text.padStart(width) : text.padEnd(width),
    );
    return [head, (isNumeric ? ':' : '').padStart(width, '-'), ...body];
  });
  const lines = columns[0].map(
    (_, line) => `| ${columns.map((column) => column[line]).join(' | ')} |`,
  );
  return `### ${title}\n\n${lines.join('\n')}\n`;
}
