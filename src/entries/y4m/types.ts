import type { PixelFormat } from '../../format/formats.js';
import type {
  ChromaLocation,
  ColorSpace,
  ColorSpaceInit,
  Frame,
  OwnBytes,
} from '../../types/frames.js';

/** A fraction, such as 30000/1001. */
export interface Ratio {
  numerator: number;
  denominator: number;
}

/** Which field comes first in time. With `'mixed'`, each frame's parameters tell. */
export type Interlacing = 'progressive' | 'top-first' | 'bottom-first' | 'mixed' | 'unknown';

/** What a header says besides the shape of its frames. */
export interface Y4mMetadata {
  /** Frames a second; undefined if unknown. */
  frameRate?: Ratio;
  /** A pixel's width over its height; undefined if unknown. */
  pixelAspect?: Ratio;
  interlacing: Interlacing;
  /** The `X` parameters as written, apart from `XCOLORRANGE` and `XYSCSS`. */
  parameters: string[];
}

/** A stream's header. It is also a shape for `createConverter`. */
export interface Y4mHeader extends Y4mMetadata {
  format: PixelFormat;
  width: number;
  height: number;
  colorSpace: ColorSpace;
  chromaLocation: ChromaLocation;
}

/** A frame with the parameters of its `FRAME` line. */
export interface Y4mFrame extends Frame<OwnBytes> {
  parameters: string[];
}

/** What you know better than the header. Y4M has no place for the matrix. */
export interface Y4mReadOptions {
  colorSpace?: ColorSpaceInit | null;
  chromaLocation?: ChromaLocation | null;
}

/** An open stream. Iterate over it, once, for its frames. */
export interface Y4mReader extends AsyncIterable<Y4mFrame> {
  readonly header: Y4mHeader;
  /** What a user should be told. Reading frames may add to it, so look again at the end. */
  readonly warnings: readonly string[];
  /** Releases the input. Leaving a `for await` loop does so too. */
  cancel(): Promise<void>;
}

/** A reader's header will do. Its shape is used only when there are no frames. */
export interface Y4mWriteOptions extends Partial<Omit<Y4mHeader, 'frameRate'>> {
  /** Default: 25. */
  frameRate?: Ratio | number;
}

/** The bytes of a Y4M stream. */
export interface Y4mStream extends ReadableStream<Uint8Array<ArrayBuffer>> {
  /** What a reader of these bytes will get wrong. It fills as the stream is read. */
  readonly warnings: readonly string[];
}
