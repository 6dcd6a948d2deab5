// What is known of a frame, but is lost to whoever reads it from Y4M.

import { MATRICES, matrixLabel, sameWeights, weightsOf } from '../../color/color-space.js';
import type { Side } from '../../engine/request/side.js';
import { hasSubsampledChroma } from '../../format/size.js';
import { colorTagOf, isKnownToFfmpeg } from './tags.js';

export interface Loss {
  kind: 'siting' | 'matrix' | 'greyRange' | 'rareTag';
  /** Without the advice, which differs between the library and the command line. */
  message: string;
}

/** For frames in one of Y4M's own formats. */
export function lossesOf({ format, colorSpace, chromaLocation }: Side): Loss[] {
  const losses: Loss[] = [];
  const isGrey = format.colors.length === 1;
  const tag = colorTagOf(format.name, chromaLocation);
  if (hasSubsampledChroma(format) && tag && tag.chromaLocation !== chromaLocation) {
    const message = `Y4M cannot state that ${format.name} has its chroma at ${chromaLocation}: C${tag.tag} is read as ${tag.chromaLocation}.`;
    losses.push({ kind: 'siting', message });
  }
  if (!isGrey && !sameWeights(weightsOf(colorSpace), MATRICES.smpte170m)) {
    const message = `Y4M cannot state that the matrix is ${matrixLabel(colorSpace)}.`;
    losses.push({ kind: 'matrix', message });
  }
  if (isGrey && !colorSpace.fullRange) {
    const message = 'ffmpeg may ignore the limited range of grey Y4M, and then shows black as 16.';
    losses.push({ kind: 'greyRange', message });
  }
  if (tag && !isKnownToFfmpeg(tag))
    losses.push({ kind: 'rareTag', message: `ffmpeg cannot read Y4M that is C${tag.tag}.` });
  return losses;
}
