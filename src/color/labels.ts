// Reads a frame's colour labels by our names, ffmpeg's names and H.273's numbers.

import { impliesFullRange } from '../format/ffmpeg-rows.js';
import type { FormatInfo } from '../format/formats.js';
import { isObject, show, unexpected } from '../support/checks.js';
import type { ChromaLocation, ColorSpaceInit, MatrixName } from '../types/frames.js';
import {
  type CodePoints,
  LOCATION_CODES,
  labelIn,
  MATRIX_CODES,
  nameIn,
  PRIMARIES_CODES,
  TRANSFER_CODES,
} from './code-points.js';
import {
  CHROMA_DERIVED,
  CHROMA_LOCATIONS,
  type Color,
  type Labels,
  MATRICES,
  resolveColorWith,
  type StatedColor,
  weightsOf,
} from './color-space.js';
import { transferNamed } from './transfer-names.js';

export const MATRIX_NAMES = [...Object.keys(MATRICES), 'ycgco', CHROMA_DERIVED] as MatrixName[];

const CODE = 'INVALID_COLOR_SPACE';

/** A number or an alias that is refused is also given its name. */
function naming(label: unknown, name: unknown): string {
  return label === name ? '' : `That is ${show(name)}. `;
}

/**
 * Decoders tag grey as RGB, and leave a YCbCr matrix's number on RGB. Neither says anything of the
 * pixels. A name on RGB, or a number on an RGB target, is a matrix given to the wrong side.
 */
function statedMatrix(matrix: unknown, format: FormatInfo, isTarget: boolean): Labels['matrix'] {
  const name = nameIn(MATRIX_CODES, matrix);
  const isLeftOver = format.isRgb
    ? !isTarget && typeof matrix === 'number' && name !== matrix
    : format.colors.length === 1 && name === 'rgb';
  if (name === undefined || isLeftOver) return undefined;
  if (isObject(name) || name === 'rgb' || MATRIX_NAMES.includes(name as MatrixName))
    return name as Labels['matrix'];
  const expected = `{ kr, kb } or one of ${MATRIX_NAMES.map(show).join(', ')}`;
  throw unexpected(CODE, 'colorSpace.matrix', expected, matrix, naming(matrix, name));
}

function checkLabel(
  key: string,
  codes: CodePoints,
  stated: ColorSpaceInit['transfer'],
): string | undefined {
  const label = labelIn(codes, stated);
  if (label === undefined || typeof label === 'string') return label;
  throw unexpected(CODE, `colorSpace.${key}`, "a string, or one of H.273's numbers", label);
}

function checkLocation(stated: unknown, format: FormatInfo): ChromaLocation | undefined {
  const name = nameIn(LOCATION_CODES, stated);
  if (name === undefined) return undefined;
  if (CHROMA_LOCATIONS.includes(name as ChromaLocation)) return name as ChromaLocation;
  // Where rows don't share chroma, these three are the same as two of ours.
  if (!format.shiftY && (name === 'top' || name === 'bottom')) return 'center';
  if (!format.shiftY && name === 'bottomleft') return 'left';
  const expected = `one of ${CHROMA_LOCATIONS.map(show).join(', ')}`;
  throw unexpected(CODE, 'chromaLocation', expected, stated, naming(stated, name));
}

export function readLabels(format: FormatInfo, stated: StatedColor, isTarget: boolean): Labels {
  const { matrix, primaries, transfer } = stated.colorSpace ?? {};
  return {
    matrix: statedMatrix(matrix, format, isTarget),
    fullRange: impliesFullRange(stated.format),
    primaries: checkLabel('primaries', PRIMARIES_CODES, primaries),
    transfer: checkLabel('transfer', TRANSFER_CODES, transfer),
    chromaLocation: checkLocation(stated.chromaLocation, format),
  };
}

export function labelName(key: 'matrix' | 'primaries' | 'transfer', label: unknown): unknown {
  if (key === 'transfer') return transferNamed(label);
  return nameIn(key === 'matrix' ? MATRIX_CODES : PRIMARIES_CODES, label);
}

export function resolveColor(format: FormatInfo, stated: StatedColor, source?: Color): Color {
  return resolveColorWith({ readLabels, labelName, weightsOf }, format, stated, source);
}
