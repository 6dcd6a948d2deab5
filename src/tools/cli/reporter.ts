// Everything said to the user on standard error.

import { grouped } from '../../support/checks.js';
import { printable } from '../files/file-errors.js';

const ERASE_LINE = '\r\x1b[K';
const REDRAW_MS = 100;
const BAR_CELLS = 24;

export function printError(message: string): void {
  process.stderr.write(`error: ${printable(message)}\n`);
}

export function countOf(frames: number): string {
  return `${grouped(frames)} ${frames === 1 ? 'frame' : 'frames'}`;
}

export function progressBar(share: number): string {
  const filled = Math.min(BAR_CELLS, Math.round(BAR_CELLS * share));
  return '█'.repeat(filled) + '░'.repeat(BAR_CELLS - filled);
}

/** The progress line after `seconds`. A stream has no `total`. */
export function progressLine(done: number, total: number | undefined, seconds: number): string {
  const rate = `${(done / seconds).toFixed(done / seconds < 10 ? 1 : 0)} fps`;
  if (total === undefined) return `${countOf(done)}  ${rate}`;
  const left = Math.ceil((Math.max(0, total - done) * seconds) / done);
  return `${progressBar(done / total)}  ${grouped(done)}/${countOf(total)}  ${rate}  ${left} s left`;
}

export class Reporter {
  private readonly quiet: boolean;
  private readonly drawsProgress: boolean;
  private started = performance.now();
  private drawn: number | undefined;

  constructor(quiet = false) {
    this.quiet = quiet;
    this.drawsProgress = !quiet && process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  private say(line: string): void {
    this.eraseProgress();
    if (!this.quiet) process.stderr.write(`${printable(line)}\n`);
  }

  note(message: string): void {
    this.say(`note: ${message}`);
  }

  warn(message: string): void {
    this.say(`warning: ${message}`);
  }

  startProgress(): void {
    this.started = performance.now();
  }

  progress(done: number, total: number | undefined): void {
    const now = performance.now();
    if (!this.drawsProgress || now - (this.drawn ?? -REDRAW_MS) < REDRAW_MS) return;
    this.drawProgress(progressLine(done, total, (now - this.started) / 1000));
  }

  drawProgress(line: string): void {
    if (!this.drawsProgress) return;
    this.drawn = performance.now();
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  eraseProgress(): void {
    if (this.drawn !== undefined) process.stderr.write(ERASE_LINE);
    this.drawn = undefined;
  }

  finish(frames: number, description: string, label: string): void {
    const seconds = (performance.now() - this.started) / 1000;
    const rate = frames > 1 ? ` at ${grouped(Math.round(frames / seconds))} fps` : '';
    this.say(`Wrote ${countOf(frames)} of ${description} to ${label}${rate}.`);
  }
}
