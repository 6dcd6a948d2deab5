// Cuts a stream of image files, such as MJPEG, into those files.

import type { Extent } from './extent.js';
import { extentOf, SIGNATURE_BYTES, startsImage } from './image-types.js';
import { type ByteChunks, Lookahead } from './lookahead.js';

export interface EncodedPicture extends Omit<Extent, 'length'> {
  bytes: Buffer;
}

/** Stricter than the signatures of a file's start, as these are looked for in any data. */
const NEXT_PICTURE =
  /\xff\xd8\xff[\xc0-\xc4\xdb\xdd\xe0-\xef\xfe]|\x89PNG\r\n|GIF8[79]a|RIFF.{4}WEBP/s;
/** Padding, and the boundaries and headers of a multipart stream. */
const FILLER = /^[\0\xff\t\r\n -~]*$/;
const SEARCH_BYTES = 4096;

export class Splitter {
  /** Whether the last call passed over data that is neither a picture nor padding. */
  passedData = false;
  /** Whether the last call passed over pictures that belong to the one before. */
  passedAttached = false;
  private readonly input: Lookahead;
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
    while (this.isAfterUnmarked && (await input.has(1)) && /[\r\n]/.test(input.text(0, 1))) {
      await input.take(1);
    }
    await input.has(SIGNATURE_BYTES);
    if (startsImage(input.text(0, SIGNATURE_BYTES))) return true;
    this.passedData ||= this.isAfterUnmarked && input.bytes.length > 0;
    for (;;) {
      const isOpen = await input.has(SIGNATURE_BYTES);
      const text = input.text(0, SEARCH_BYTES);
      const found = text.search(NEXT_PICTURE);
      // A signature may lie across the end of what has come so far.
      const count = found >= 0 ? found : text.length - (isOpen ? SIGNATURE_BYTES - 1 : 0);
      this.passedData ||= !FILLER.test(text.slice(0, count));
      await input.take(count);
      if (found >= 0 || !isOpen) return found >= 0;
    }
  }

  async next(): Promise<EncodedPicture | undefined> {
    this.passedData = false;
    this.passedAttached = false;
    while (this.isAtPicture || (await this.seek())) {
      this.isAtPicture = false;
      const { length, ...facts } = await extentOf(this.input);
      const bytes = await this.input.take(length);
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
}
