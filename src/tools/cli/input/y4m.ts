import { frameSize } from '../../../engine/frames.js';
import { FrameCursor } from '../../../entries/y4m/cursor.js';
import { frameLine } from '../../../entries/y4m/lines.js';
import { readHeader } from '../../../entries/y4m/parse.js';
import { colorsInName } from '../../raw/file-names.js';
import type { Flags } from '../flags.js';
import type { Reporter } from '../reporter.js';
import type { InputBytes } from './bytes.js';
import type { Clip } from './clip.js';

export async function y4mClip(bytes: InputBytes): Promise<Clip> {
  const first = await readHeader(bytes, {});
  const { format, width, height, colorSpace, chromaLocation, ...metadata } = first.header;
  const cursor = new FrameCursor(bytes, first, {});
  const bytesPerFrame = frameLine().length + frameSize(first.header);
  return {
    kind: 'y4m',
    label: bytes.label,
    shape: {
      format,
      width,
      height,
      colorSpace: { fullRange: first.statesRange ? colorSpace.fullRange : undefined },
      chromaLocation: first.statesSiting ? chromaLocation : undefined,
    },
    metadata,
    expectedFrames: bytes.size && Math.floor((bytes.size - first.bytes) / bytesPerFrame),
    files: [bytes.stats],
    warnings: cursor.warnings,
    isAligned: () => cursor.isAligned(),
    /** Frames may have parameters of any length, so even a seek reads each FRAME line. */
    async skip(frames) {
      let skipped = 0;
      while (skipped < frames && (await cursor.advance())) skipped++;
      return skipped;
    },
    read: (into) => cursor.advance(into),
    close: () => bytes.close(),
  };
}

/** The header has no place for a matrix, so only the name can state one. */
export function withNamedMatrix(clip: Clip, path: string, flags: Flags, reporter: Reporter): Clip {
  if (flags.inMatrix) return clip;
  const { matrix, problems } = colorsInName(path);
  if (problems.matrix && !flags.matrix) reporter.warn(`${problems.matrix} Give --in-matrix.`);
  if (!matrix) return clip;
  if (!flags.matrix) {
    reporter.note(`Assuming ${matrix.replace('bt', 'BT.')} for ${clip.label}, from its name.`);
  }
  return { ...clip, shape: { ...clip.shape, colorSpace: { ...clip.shape.colorSpace, matrix } } };
}
