// Where one plane or frame ends and the next begins, a row is unlike the row before it.

import type { Candidate } from './candidates.js';
import { scattered, wordAt } from './sampling.js';

const COLUMNS = 160;
const MOST_ROWS = 14_000;
/** Log2 of how much more than its neighbours a row must change to count as a seam. */
const THRESHOLD = 0.8;
const MOST_EVIDENCE = 2;
/** A layout that has missed this much isn't followed further. */
const HOPELESS = -6;

/** The changes from row to row at one stride, each measured when first asked for. */
export class Seams {
  private readonly rows: number;
  private readonly columns: number[];
  private readonly changes = new Map<number, number>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly stride: number,
  ) {
    this.rows = Math.min(MOST_ROWS, Math.floor(bytes.length / stride));
    this.columns = scattered(COLUMNS, stride - 1);
  }

  private change(row: number, inWords: boolean): number {
    const key = inWords ? -row : row;
    const known = this.changes.get(key);
    if (known !== undefined) return known;
    const { bytes, stride } = this;
    let sum = 0;
    for (const column of this.columns) {
      // Every second word, so that of a 32-bit word it is the high half.
      const at = row * stride + (inWords ? (column & ~3) + 2 : column);
      sum += inWords
        ? Math.abs(wordAt(bytes, at) - wordAt(bytes, at - stride))
        : Math.abs(bytes[at] - bytes[at - stride]);
    }
    // The half keeps one stray value in a flat area from making a seam.
    const change = sum / COLUMNS + 0.5;
    this.changes.set(key, change);
    return change;
  }

  private evidenceAt(row: number, inWords: boolean): number {
    const [first, last] = [Math.floor(row), Math.ceil(row)];
    const across = Math.max(this.change(first, inWords), this.change(last, inWords));
    const [before, after] = [this.change(first - 1, inWords), this.change(last + 1, inWords)];
    // Padding may lie before a seam, and may be noise.
    const beside = Math.min(Math.max(before, after), 2 * after);
    return Math.max(
      -MOST_EVIDENCE,
      Math.min(MOST_EVIDENCE, Math.log2(across / beside) - THRESHOLD),
    );
  }

  /** Above 0 if seams lie where the layout puts them, and the more so the more there are. */
  evidenceFor({ planes, frameBytes, info }: Candidate): number {
    let sum = 0;
    for (let start = 0; start < this.rows * this.stride && sum > HOPELESS; start += frameBytes) {
      for (const { offset } of planes) {
        const row = (start + offset) / this.stride;
        if (row > 2 && row < this.rows - 2) sum += this.evidenceAt(row, info.sampleBytes === 2);
      }
    }
    return Math.sign(sum) * Math.log1p(Math.abs(sum));
  }
}
