import { impliesFullRange } from '../format/ffmpeg-rows.js';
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
import type {
  ChromaLocation,
  ColorSpace,
  ColorSpaceInit,
  CustomMatrix,
  MatrixName,
  TargetShape,
} from '../types/frames.js';

/** Kr and Kb, from ITU-T H.273. */
export const MATRICES: Record<MatrixName, CustomMatrix> = {
  smpte170m: { kr: 0.299, kb: 0.114 },
  bt470bg: { kr: 0.299, kb: 0.114 },
  bt709: { kr: 0.2126, kb: 0.0722 },
  'bt2020-ncl': { kr: 0.2627, kb: 0.0593 },
  smpte240m: { kr: 0.212, kb: 0.087 },
  fcc: { kr: 0.3, kb: 0.11 },
};

const ALIASES = new Map<unknown, MatrixName>([
  ['bt601', 'smpte170m'],
  ['bt2020', 'bt2020-ncl'],
  ['bt2020nc', 'bt2020-ncl'],
]);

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

/** Undefined for the words by which ffprobe and others say that a label is missing. */
export function ifStated<Label>(label: Label): Label | undefined {
  return ['', 'unknown', 'unspecified'].includes(label as string) ? undefined : label;
}

function checkCustom({ kr, kb }: CustomMatrix): CustomMatrix {
  const areNumbers = typeof kr === 'number' && typeof kb === 'number';
  if (areNumbers && Math.min(kr, kb, 1 - kr - kb) >= LEAST_WEIGHT) return { kr, kb };
  throw new LumachromaError(
    CODE,
    `A custom matrix needs kr, kb and 1 - kr - kb to be at least ${LEAST_WEIGHT} each, but got kr ${show(kr)} and kb ${show(kb)}.`,
  );
}

function checkMatrix(
  matrix: NonNullable<ColorSpaceInit['matrix']>,
  format: FormatInfo,
): ColorSpace['matrix'] {
  const name = ALIASES.get(matrix) ?? matrix;
  if (!isObject(name) && name !== 'rgb' && !Object.hasOwn(MATRICES, name)) {
    const names = [...Object.keys(MATRICES), ...ALIASES.keys()].map(show).join(', ');
    throw unexpected(CODE, 'colorSpace.matrix', `{ kr, kb } or one of ${names}`, matrix);
  }
  if (format.isRgb !== (name === 'rgb')) {
    const [expected, advice] = format.isRgb
      ? ['"rgb" or unstated', 'A matrix belongs in the colorSpace of the YCbCr side.']
      : ['a YCbCr matrix', 'Planes of G, B and R are the format GBRP.'];
    throw unexpected(CODE, `the matrix of ${format.name}`, expected, matrix, advice);
  }
  return isObject(name) ? checkCustom(name) : (name as ColorSpace['matrix']);
}

function checkLabel(name: string, label: unknown): string {
  if (typeof label === 'string') return label;
  throw unexpected(CODE, name, 'a string', label);
}

/** Whether a value is one of our two words, or a near miss. Any other, such as WebGPU's 'opaque', is the user's own. */
function meansAlphaMode(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  const letters = value.toLowerCase().replace(/[^a-z]|alpha|mode/g, '');
  return letters.startsWith('premul') || ALPHA_MODES.some((mode) => isNear(letters, mode));
}

/** Fills in what a frame leaves unstated: from its source if it has one, then with defaults. */
export function resolveColor(
  format: FormatInfo,
  stated: Pick<Partial<TargetShape>, 'format' | 'colorSpace' | 'chromaLocation' | 'alphaMode'>,
  source?: Color,
  inherits = !format.isRgb && source?.colorSpace.matrix !== 'rgb',
): Color {
  const init = stated.colorSpace ?? {};
  checkKeys(CODE, 'colorSpace', init, KEYS);
  const inherited = inherits ? source : undefined;
  const matrix =
    ifStated(init.matrix) ?? inherited?.colorSpace.matrix ?? (format.isRgb ? 'rgb' : 'smpte170m');
  const fullRange =
    impliesFullRange(stated.format) ?? inherited?.colorSpace.fullRange ?? format.isRgb;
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
  const primaries = init.primaries ?? source?.colorSpace.primaries;
  const transfer = init.transfer ?? source?.colorSpace.transfer;
  if (primaries !== undefined) colorSpace.primaries = checkLabel('colorSpace.primaries', primaries);
  if (transfer !== undefined) colorSpace.transfer = checkLabel('colorSpace.transfer', transfer);

  const chromaLocation = checkChoice(
    CODE,
    'chromaLocation',
    stated.chromaLocation,
    CHROMA_LOCATIONS,
    inherited?.chromaLocation ?? 'center',
  );
  const alphaMode =
    format.alpha &&
    meansAlphaMode(stated.alphaMode) &&
    checkChoice(CODE, 'alphaMode', stated.alphaMode, ALPHA_MODES, 'straight');
  return alphaMode === 'premultiplied'
    ? { colorSpace, chromaLocation, alphaMode }
    : { colorSpace, chromaLocation };
}

/** Kr and Kb; undefined for RGB. */
export function weightsOf({ matrix }: ColorSpace): CustomMatrix | undefined {
  if (matrix === 'rgb') return undefined;
  return typeof matrix === 'string' ? MATRICES[matrix] : matrix;
}

/** Kr and Kb of a matrix as a user may give it; undefined for anything else. */
export function matrixNamed(matrix: unknown): CustomMatrix | undefined {
  if (isObject(matrix)) return 'kr' in matrix ? (matrix as CustomMatrix) : undefined;
  const name = ALIASES.get(matrix) ?? matrix;
  return typeof name === 'string' && Object.hasOwn(MATRICES, name)
    ? MATRICES[name as MatrixName]
    : undefined;
}

export function sameWeights(a: CustomMatrix | undefined, b: CustomMatrix | undefined): boolean {
  return a?.kr === b?.kr && a?.kb === b?.kb;
}

export function matrixLabel({ matrix }: ColorSpace): string {
  return typeof matrix === 'string' ? matrix : `{ kr: ${matrix.kr}, kb: ${matrix.kb} }`;
}
