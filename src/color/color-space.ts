import type { FormatInfo } from '../format/formats.js';
import { isNear } from '../format/stray-keys.js';
import {
  checkChoice,
  checkFlag,
  checkKeys,
  isObject,
  show,
  unexpected,
} from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';
import type { ChromaLocation, ColorSpace, CustomMatrix, TargetShape } from '../types/frames.js';
import { nameIn, PRIMARIES_CODES } from './code-points.js';
import { luminanceOf, PRIMARIES, type PrimariesName } from './primaries.js';

/** The weights of red and blue in luma. Chroma is blue and red less luma, except in YCgCo. */
export interface Weights extends CustomMatrix {
  isYcgco?: true;
}

/** Kr and Kb, from ITU-T H.273. */
export const MATRICES = {
  smpte170m: { kr: 0.299, kb: 0.114 },
  bt470bg: { kr: 0.299, kb: 0.114 },
  bt709: { kr: 0.2126, kb: 0.0722 },
  'bt2020-ncl': { kr: 0.2627, kb: 0.0593 },
  smpte240m: { kr: 0.212, kb: 0.087 },
  fcc: { kr: 0.3, kb: 0.11 },
};

const YCGCO: Weights = { kr: 0.25, kb: 0.25, isYcgco: true };

/** The matrix whose weights are the luminances of the frame's primaries. */
export const CHROMA_DERIVED = 'chroma-derived-nc';

export const CHROMA_LOCATIONS: readonly ChromaLocation[] = ['center', 'left', 'topleft'];
const ALPHA_MODES = ['straight', 'premultiplied'] as const;
const KEYS = ['matrix', 'fullRange', 'primaries', 'transfer'];
const CODE = 'INVALID_COLOR_SPACE';

/** Green's weight divides the inverse matrix, so it has to stay clear of zero. */
const LEAST_WEIGHT = 0.001;

/** What a frame's numbers mean, with nothing left unstated. */
export interface Color {
  colorSpace: ColorSpace;
  chromaLocation: ChromaLocation;
  alphaMode?: 'premultiplied';
}

/** The keys of a frame that say what its numbers mean. */
export type StatedColor = Pick<
  Partial<TargetShape>,
  'format' | 'colorSpace' | 'chromaLocation' | 'alphaMode'
>;

/** The labels that a frame states, checked and by our names. */
export interface Labels {
  matrix?: ColorSpace['matrix'];
  /** Set where the name of the format implies it. */
  fullRange?: true;
  primaries?: string;
  transfer?: string;
  chromaLocation?: ChromaLocation;
}

/** The names that an entry point knows for colour labels. */
export interface ColorVocabulary {
  /** `isTarget` is set for a target that does not take its source's matrix. */
  readLabels(format: FormatInfo, stated: StatedColor, isTarget: boolean): Labels;
  /** Our name for a label, however it is spelt. One that is not known comes back as it is. */
  labelName(key: 'matrix' | 'primaries' | 'transfer', label: unknown): unknown;
  /** Undefined for RGB. It throws if the labels do not settle the weights. */
  weightsOf(colorSpace: ColorSpace): Weights | undefined;
}

function checkCustom({ kr, kb }: CustomMatrix): CustomMatrix {
  const areNumbers = typeof kr === 'number' && typeof kb === 'number';
  if (areNumbers && Math.min(kr, kb, 1 - kr - kb) >= LEAST_WEIGHT) return { kr, kb };
  throw new LumachromaError(
    CODE,
    `A custom matrix needs kr, kb and 1 - kr - kb to be at least ${LEAST_WEIGHT} each, but got kr ${show(kr)} and kb ${show(kb)}.`,
  );
}

function checkMatrix(matrix: ColorSpace['matrix'], format: FormatInfo): ColorSpace['matrix'] {
  if (format.isRgb !== (matrix === 'rgb')) {
    const [expected, advice] = format.isRgb
      ? ['"rgb" or unstated', 'A matrix belongs in the colorSpace of the YCbCr side.']
      : ['a YCbCr matrix', 'Planes of G, B and R are the format GBRP.'];
    throw unexpected(CODE, `the matrix of ${format.name}`, expected, matrix, advice);
  }
  return isObject(matrix) ? checkCustom(matrix) : matrix;
}

/** Whether a value is one of our two words, or a near miss. Any other, such as WebGPU's 'opaque', is the user's own. */
function meansAlphaMode(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  const letters = value.toLowerCase().replace(/[^a-z]|alpha|mode/g, '');
  return letters.startsWith('premul') || ALPHA_MODES.some((mode) => isNear(letters, mode));
}

/** Fills in what a frame leaves unstated: from its source if it has one, then with defaults. */
export function resolveColorWith(
  { readLabels, weightsOf }: ColorVocabulary,
  format: FormatInfo,
  stated: StatedColor,
  source?: Color,
  inherits = !format.isRgb && source?.colorSpace.matrix !== 'rgb',
): Color {
  const init = stated.colorSpace ?? {};
  checkKeys(CODE, 'colorSpace', init, KEYS);
  const inherited = inherits ? source : undefined;
  const {
    matrix = inherited?.colorSpace.matrix ?? (format.isRgb ? 'rgb' : 'smpte170m'),
    fullRange = inherited?.colorSpace.fullRange ?? format.isRgb,
    primaries = source?.colorSpace.primaries,
    transfer = source?.colorSpace.transfer,
    chromaLocation = inherited?.chromaLocation ?? 'center',
  } = readLabels(format, stated, !!source && !inherits);
  const colorSpace: ColorSpace = {
    matrix: checkMatrix(matrix, format),
    fullRange: checkFlag(CODE, 'colorSpace.fullRange', init.fullRange, fullRange),
  };
  if (!colorSpace.fullRange && format.depth < 8) {
    throw unexpected(
      CODE,
      `fullRange of ${format.name}`,
      'true',
      false,
      'It has no limited range.',
    );
  }
  if (primaries) colorSpace.primaries = primaries;
  if (transfer) colorSpace.transfer = transfer;
  // Refuses a chroma-derived matrix whose primaries are not known.
  weightsOf(colorSpace);

  const alphaMode =
    format.alpha &&
    meansAlphaMode(stated.alphaMode) &&
    checkChoice(CODE, 'alphaMode', stated.alphaMode, ALPHA_MODES, 'straight');
  return alphaMode === 'premultiplied'
    ? { colorSpace, chromaLocation, alphaMode }
    : { colorSpace, chromaLocation };
}

/** It throws unless the primaries are stated and known. */
function derivedWeights({ primaries }: ColorSpace): Weights {
  const name = nameIn(PRIMARIES_CODES, primaries) as PrimariesName;
  if (!Object.hasOwn(PRIMARIES, name)) {
    const expected = `one of ${Object.keys(PRIMARIES).join(', ')}, as the matrix is ${CHROMA_DERIVED}`;
    throw unexpected(CODE, 'colorSpace.primaries', expected, primaries);
  }
  const [kr, , kb] = luminanceOf(name);
  return { kr, kb };
}

/** Undefined for RGB. */
export function weightsOf(colorSpace: ColorSpace): Weights | undefined {
  const { matrix } = colorSpace;
  return matrix === CHROMA_DERIVED ? derivedWeights(colorSpace) : matrixNamed(matrix);
}

/** The weights of a custom matrix, or of one by our name; undefined for anything else. */
export function matrixNamed(matrix: unknown): Weights | undefined {
  if (isObject(matrix)) return 'kr' in matrix ? (matrix as CustomMatrix) : undefined;
  if (typeof matrix !== 'string') return undefined;
  if (matrix === 'ycgco') return YCGCO;
  const name = matrix as keyof typeof MATRICES;
  return Object.hasOwn(MATRICES, name) ? MATRICES[name] : undefined;
}

export function sameWeights(a: Weights | undefined, b: Weights | undefined): boolean {
  return a?.kr === b?.kr && a?.kb === b?.kb && a?.isYcgco === b?.isYcgco;
}

/** The matrix's label, with the primaries if it depends on them. */
export function describeMatrix(colorSpace: ColorSpace): string {
  const { matrix, primaries } = colorSpace;
  return matrix === CHROMA_DERIVED ? `${matrix} of ${primaries}` : matrixLabel(colorSpace);
}

export function matrixLabel({ matrix }: ColorSpace): string {
  return typeof matrix === 'string' ? matrix : `{ kr: ${matrix.kr}, kb: ${matrix.kb} }`;
}
