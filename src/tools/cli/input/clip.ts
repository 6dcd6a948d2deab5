import type { BigIntStats } from 'node:fs';
import { statedLabels } from '../../../engine/request/srgb.js';
import type { Reduction } from '../../../entries/sharp/reduction.js';
import type { Y4mMetadata } from '../../../entries/y4m/types.js';
import { formatInfo } from '../../../format/formats.js';
import { imageFormat } from '../../../format/image-format.js';
import type { Frame, FrameShape } from '../../../types/frames.js';
import type { Flags } from '../flags.js';

/** Any input, as frames of one shape. */
export interface Clip {
  kind: 'raw' | 'y4m' | 'image' | 'sequence' | 'pattern';
  /** How messages name it. */
  label: string;
  /** With a range or a chroma location only where the input states one. */
  shape: FrameShape;
  /** Set where frames are read at a smaller size than the shape's, for --shrink-on-load. */
  reduction?: Reduction;
  /** Set where the shape has alpha only in case a later picture does. */
  reservesAlpha?: boolean;
  /** The step from frame to frame, where padding may make it more than the shape's size. */
  frameBytes?: number;
  metadata: Partial<Y4mMetadata>;
  /** The number of frames, or a guess at it, for the progress bar. */
  expectedFrames?: number;
  /** The files that it is read from, which no output may replace. */
  files: BigIntStats[];
  /** What reading has found so far that the user should be told. */
  warnings?: readonly string[];
  /** Set where --skip-damaged has been heeded. */
  skipsDamaged?: boolean;
  /** Set where a read may start before the last has ended. Each takes the next frame. */
  readsOverlap?: boolean;
  /** Whether the last frame read ends where it should. Only Y4M marks its frames. */
  isAligned?(): Promise<boolean>;
  /** Passes over frames, by seeking if it can, and returns how many there were. */
  skip(frames: number): Promise<number>;
  /** Reads the next frame, and returns its Y4M parameters, or undefined at the end. */
  read(into: Uint8Array): Promise<string[] | undefined>;
  close(): Promise<void>;
}

/** The frame that sets an indexed clip's shape, so that frames which aren't asked for don't matter. */
export function firstAsked({ frames }: Flags, count: number): number {
  return frames && frames.first < count ? frames.first : 0;
}

/** The reading half of a clip whose frames can be had in any order. */
export function indexedFrames(
  count: number,
  readAt: (index: number, into: Uint8Array) => Promise<void> | void,
): Pick<Clip, 'expectedFrames' | 'skip' | 'read' | 'close'> {
  let next = 0;
  return {
    expectedFrames: count,
    async skip(frames) {
      const skipped = Math.min(frames, count - next);
      next += skipped;
      return skipped;
    },
    async read(into) {
      if (next === count) return undefined;
      await readAt(next++, into);
      return [];
    },
    async close() {},
  };
}

/** The shape of a clip that starts with this picture. */
export function shapeLike(first: Frame, hasAlpha: boolean): FrameShape {
  const { width, height, colorSpace } = first;
  const format = imageFormat(formatInfo(first.format).depth > 8, hasAlpha);
  return { format, width, height, colorSpace: statedLabels(colorSpace) };
}
