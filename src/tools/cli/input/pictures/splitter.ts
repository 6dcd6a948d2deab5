// Cuts a stream of image files, such as MJPEG, into those files.

import { isBetweenPictures, ownLength, pictureInside } from './cuts.js';
import type { Extent } from './extent.js';
import { extentOf, SIGNATURE_BYTES, startsImage } from './image-types.js';
import { type ByteChunks, Lookahead } from './lookahead.js';
import { IMAGE_KINDS, OVERLAP_BYTES, SEARCH_BYTES, signatureOf } from './signatures.js';

export interface EncodedPicture extends Omit<Extent, 'length' | 'reach'> {
  bytes: Buffer;
}

/** Among stray data, TIFF's signature is more likely EXIF's. */
const NEXT_PICTURE = signatureOf(IMAGE_KINDS.filter((kind) => kind !== 'tiff'));
/** Padding, and the boundaries and headers of a multipart stream. */
const FILLER = /^[\0\xff\t\r\n -~]*$/;

export class Splitter {
  /** Whether the last call passed over data that is neither a picture nor padding. */
  passedData = false;
  /** Whether the last call passed over pictures that belong to the one before. */
  passedAttached = false;
  private readonly input: Lookahead;
  /** The last picture stays in the input until the next is asked for, in case it is damaged. */
  private lastLength = 0;
  private attached = 0;
  private isAfterUnmarked = false;

  constructor(
    chunks: ByteChunks,
    /** Otherwise the first picture is searched for, as the others are. */
    private isAtPicture = true,
  ) {
    this.input = new Lookahead(chunks);
  }

  /** Drops bytes up to the next picture. False if there is none. */
  private async seek(): Promise<boolean> {
    const { input } = this;
    await input.take(this.lastLength);
    this.lastLength = 0;
    while (this.isAfterUnmarked && (await input.has(1)) && /[\r\n]/.test(input.text(0, 1))) {
      await input.take(1);
    }
    await input.has(SIGNATURE_BYTES);
    if (startsImage(input.text(0, SIGNATURE_BYTES))) return true;
    this.passedData ||= this.isAfterUnmarked && input.bytes.length > 0;
    for (;;) {
      const text = input.text(0, SEARCH_BYTES);
      const found = text.search(NEXT_PICTURE);
      const isOpen = found < 0 && (await input.has(text.length + 1));
      const count = found >= 0 ? found : Math.max(text.length - (isOpen ? OVERLAP_BYTES : 0), 0);
      this.passedData ||= !FILLER.test(text.slice(0, count));
      await input.take(count);
      if (!isOpen) return found >= 0;
    }
  }

  async next(): Promise<EncodedPicture | undefined> {
    this.passedData = false;
    this.passedAttached = false;
    while (this.isAtPicture || (await this.seek())) {
      this.isAtPicture = false;
      const { length: claimed, reach, ...facts } = await extentOf(this.input);
      const length = await ownLength(this.input, { length: claimed, reach, ...facts });
      await this.input.has(length);
      const bytes = this.input.bytes.subarray(0, length);
      this.lastLength = bytes.length;
      this.isAfterUnmarked = facts.isUnmarked ?? false;
      // A picture with a list of its own is a new photo, whatever an edited one before it promised.
      if (this.attached === 0 || facts.attached) {
        this.attached = facts.attached ?? 0;
        return { bytes, ...facts };
      }
      this.attached--;
      this.passedAttached = true;
    }
    return undefined;
  }

  /** Whether the last picture took all that has been read. */
  get isSpent(): boolean {
    return this.lastLength === this.input.bytes.length;
  }

  /** Whether the last picture ends where a whole one would. Waits for what follows it. */
  endsCleanly(): Promise<boolean> {
    return isBetweenPictures(this.input, this.lastLength);
  }

  /** The last picture is damaged, so its length is not to be trusted: the next may start inside it. */
  async resynchronise(): Promise<void> {
    this.lastLength = (await pictureInside(this.input, this.lastLength)) ?? this.lastLength;
  }
}
