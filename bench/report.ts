import { MEGAPIXELS, type Row } from '../src/tools/cli/bench/report.js';
import type { Timing } from './measure.js';
import type { Size } from './pictures.js';

export * from '../src/tools/cli/bench/report.js';

/** The flags that choose a suite's jobs. */
export interface Selection {
  size: Size;
  everyPair?: boolean;
  only?: RegExp;
}

/** The columns that every timed conversion has. */
export function timingCells({ ms, spread, error }: Timing, pixels: number): Row {
  return {
    ms,
    'spread %': 100 * spread,
    [MEGAPIXELS]: pixels / ms / 1000,
    'wrong %': error && 100 * error.wrong,
    'largest error': error?.largest,
  };
}
