// What becomes of a stream's pictures that cannot be decoded.

import { loadSharp } from '../../../../entries/sharp/load.js';
import { LumachromaError } from '../../../../support/errors.js';
import { countOf } from '../../reporter.js';
import type { PictureReader } from './reader.js';
import type { PictureFrame } from './shrinking.js';
import type { EncodedPicture, Splitter } from './splitter.js';

/** It has a frame if it has been decoded already. */
export type Picture = EncodedPicture & { frame?: PictureFrame };

export function isDamage(error: unknown): error is LumachromaError {
  return error instanceof LumachromaError && error.code === 'READ_FAILED';
}

export function withSkipAdvice(error: unknown): unknown {
  if (!isDamage(error)) return error;
  const message = `${error.message.replace(/\.?\s*$/, '.')} To pass over such frames, give --skip-damaged.`;
  return new LumachromaError(error.code, message, { cause: error });
}

/** A JPEG that lost data, but not its end mark, decodes with a grey part and only a warning. */
async function hasGap({ bytes }: EncodedPicture): Promise<boolean> {
  if (bytes[0] !== 0xff) return false;
  const strict = loadSharp()(bytes, { failOn: 'warning' });
  return strict
    .raw()
    .toBuffer()
    .then(
      () => false,
      ({ message }) => /premature end|bad Huffman|instead of RST/i.test(message),
    );
}

/** Gives only the pictures that decode, and counts the others. */
export class DamageFilter {
  readonly warnings: string[] = [];
  private count = 0;

  constructor(private readonly reader: PictureReader) {}

  async next(splitter: Splitter, label: string): Promise<Picture | undefined> {
    for (;;) {
      const picture = await this.reader.next(splitter, label);
      if (!picture) return undefined;
      try {
        const [frame, lostData] = await Promise.all([
          this.reader.decode(picture, label),
          hasGap(picture),
        ]);
        const mayBeSpliced = picture.isUnchecked && !(await splitter.endsCleanly());
        if (!mayBeSpliced && !lostData) return { ...picture, frame };
      } catch (error) {
        if (!isDamage(error)) throw error;
      }
      await splitter.resynchronise();
      this.warnings[0] = `Passed over ${countOf(++this.count)} of ${label} as damaged.`;
    }
  }
}
