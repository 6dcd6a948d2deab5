// The figures of `lumachroma compare`, as a table that grows or as JSON.

import type { Comparison, Figures } from '../../../entries/compare/types.js';
import { printLines } from '../commands/table.js';

type Result = Comparison<number | undefined>;

export interface Report {
  frame(index: number, result: Result): Promise<void>;
  /** `lengths` are the clips' numbers of frames, or null where one is not known. */
  finish(whole: Result, lengths: (number | null)[]): Promise<void>;
}

const COLUMN_WIDTH = 9;

function lineOf([heading, ...cells]: string[]): string {
  return heading.padEnd(6) + cells.map((cell) => cell.padStart(COLUMN_WIDTH)).join('');
}

function rowOf(heading: string, result: Result): string {
  const all: Figures<number | undefined>[] = [result, ...result.channels];
  return lineOf([
    heading,
    ...all.map(({ psnr }) => psnr.toFixed(2)),
    ...all.map(({ ssim }) => Number(ssim).toFixed(4)),
    String(result.maxDifference),
  ]);
}

export function tableReport(): Report {
  let hasHeadings = false;
  return {
    frame(index, result) {
      const names = result.channels.map(({ name }) => name);
      const headings = ['frame', 'PSNR', ...names, 'SSIM', ...names, 'max diff'];
      const lines = hasHeadings ? [] : [lineOf(headings)];
      hasHeadings = true;
      return printLines([...lines, rowOf(String(index), result)]);
    },
    finish: (whole) => printLines([rowOf('all', whole)]),
  };
}

export function jsonReport(): Report {
  const frames: object[] = [];
  // JSON has no Infinity. Its null would count as 0 dB, whereas this string compares as it should.
  const replacer = (_: string, value: unknown): unknown =>
    value === Infinity ? 'Infinity' : value;
  return {
    async frame(index, result) {
      frames.push({ frame: index, ...result });
    },
    finish: (whole, lengths) =>
      printLines(JSON.stringify({ ...whole, lengths, frames }, replacer, 2).split('\n')),
  };
}
